#include <algorithm>
#include <future>
#include <memory>
#include <mutex>
#include <set>

#include <lprisk/experiments/runner/cache.hpp>
#include <lprisk/experiments/runner/cluster.hpp>
#include <lprisk/experiments/runner/progress.hpp>
#include <lprisk/experiments/runner/sweep.hpp>

namespace lprisk::experiments {
namespace {

// Rank 0's record of which cells are done. The dearest go first, so the workers finish together.
class Ledger {
 public:
  Ledger(const std::vector<Cell>& cells, Cache cache)
      : cells_(cells), cache_(std::move(cache)), progress_(resume()) {}

  std::optional<std::size_t> exchange(const std::optional<Outcome>& outcome) {
    const std::lock_guard lock(mutex_);
    if (outcome) record(*outcome);
    if (waiting_.empty() || error_) return std::nullopt;
    const std::size_t next = waiting_.back();
    waiting_.pop_back();
    return next;
  }

  [[nodiscard]] Frame rows(const std::string& key) const {
    if (error_) throw std::runtime_error(*error_);
    return from_csv(done_.at(key), key);
  }

  [[nodiscard]] std::size_t resumed() const { return resumed_; }

 private:
  Progress resume() {
    double cost = 0;
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      if (std::optional<std::string> csv = cache_.load(cells_[i].key)) {
        done_[cells_[i].key] = std::move(*csv);
      } else {
        waiting_.push_back(i);
        cost += cells_[i].cost;
      }
    }
    std::sort(waiting_.begin(), waiting_.end(),
              [&](std::size_t a, std::size_t b) { return cells_[a].cost < cells_[b].cost; });
    resumed_ = done_.size();
    return {cells_.size(), resumed_, cost};
  }

  void record(const Outcome& outcome) {
    const Cell& cell = cells_[outcome.cell];
    try {
      if (outcome.failed) throw std::runtime_error(outcome.text);
      cache_.store(cell.key, outcome.text);
      done_[cell.key] = outcome.text;
      progress_.finish_cell(cell.cost);
    } catch (const std::exception& error) {
      if (!error_) error_ = cell.key + ": " + error.what();
    }
  }

  const std::vector<Cell>& cells_;
  Cache cache_;
  std::mutex mutex_;
  std::map<std::string, std::string> done_;
  std::vector<std::size_t> waiting_;
  std::optional<std::string> error_;
  std::size_t resumed_ = 0;
  Progress progress_;  // Last, since making it fills the others.
};

void work(const std::vector<Cell>& cells, const Settings& settings, const Exchange& exchange) {
  std::optional<Outcome> outcome;
  while (const std::optional<std::size_t> i = exchange(outcome)) {
    try {
      outcome = {*i, false, to_csv(cells[*i].run(cells[*i].seed(settings)))};
    } catch (const std::exception& error) {
      outcome = {*i, true, error.what()};
    }
  }
}

}  // namespace

Swept sweep(const std::vector<Study>& studies, const Settings& settings,
            const std::filesystem::path& folder, unsigned threads) {
  std::vector<Cell> cells;
  std::vector<std::vector<std::string>> keys(studies.size());
  std::set<std::string> listed;
  std::string job = fingerprint(settings);
  for (std::size_t i = 0; i < studies.size(); ++i) {
    for (Cell& cell : studies[i].cells(settings)) {
      keys[i].push_back(cell.key);
      job += cell.key;
      if (listed.insert(cell.key).second) cells.push_back(std::move(cell));
    }
  }

  const std::unique_ptr<Ledger> ledger =
      cluster::rank() != 0 ? nullptr
                           : std::make_unique<Ledger>(cells, Cache(folder / fingerprint(settings)));
  cluster::share(
      job, [&](const std::optional<Outcome>& outcome) { return ledger->exchange(outcome); },
      [&](const Exchange& exchange) {
        std::vector<std::future<void>> workers(std::min<std::size_t>(threads, cells.size()));
        for (std::future<void>& worker : workers) {
          worker = std::async(std::launch::async, [&] { work(cells, settings, exchange); });
        }
        for (std::future<void>& worker : workers) worker.get();
      });
  if (!ledger) return {};

  Swept swept{{}, ledger->resumed()};
  for (std::size_t i = 0; i < studies.size(); ++i) {
    Frame rows;
    for (const std::string& key : keys[i]) {
      const Frame more = ledger->rows(key);
      rows.insert(rows.end(), more.begin(), more.end());
    }
    swept.tables.push_back(studies[i].tabulate(rows));
  }
  return swept;
}

}  // namespace lprisk::experiments
