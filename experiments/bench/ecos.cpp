#include <array>
#include <cmath>
#include <filesystem>
#include <fstream>

#include <embedded/ecos_script.hpp>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "peers.hpp"

namespace lprisk::bench {
namespace {

class ScratchFolder {
 public:
  ScratchFolder() : path_(std::filesystem::temp_directory_path() / "lprisk-bench-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make " + path_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }
  [[nodiscard]] std::string file(const char* name) const { return path_ + '/' + name; }

 private:
  std::string path_;
};

/// The numbers of rows and of columns, then the rows.
void write_block(std::ofstream& file, std::size_t columns, std::vector<double> values) {
  const std::size_t rows = values.size() / columns;
  values.insert(values.begin(), {static_cast<double>(rows), static_cast<double>(columns)});
  file.write(reinterpret_cast<const char*>(values.data()),
             static_cast<std::streamsize>(values.size() * sizeof(double)));
}

void write_problem(const models::Problem& problem, const std::string& path) {
  const Scenarios& table = problem.scenarios;
  const std::size_t n = table.columns();
  const double unit = unit_of_loss(problem);
  std::vector<double> cost, centred, inequalities, equalities;
  for (const double mean : table.mean_row()) cost.push_back(mean / unit);
  for (const double entry : table.entries())
    centred.push_back(entry / unit - cost[centred.size() % n]);

  LinearConstraints set = binding_constraints(problem);
  for (std::size_t j = 0; j < n; ++j) {
    set.limits.push_back({"", std::vector<double>(n), set.lower[j], set.upper[j]});
    set.limits.back().coefficients[j] = 1;
  }
  for (const LinearLimit& limit : set.limits) {
    const auto append = [&](std::vector<double>& block, double sign, double edge) {
      if (!std::isfinite(edge)) return;
      for (const double coefficient : limit.coefficients) block.push_back(sign * coefficient);
      block.push_back(sign * edge);
    };
    append(limit.low == limit.high ? equalities : inequalities, 1, limit.high);
    if (limit.low < limit.high) append(inequalities, -1, limit.low);
  }
  std::ofstream file(path, std::ios::binary);
  write_block(file, n, problem.measure.with_mean ? cost : std::vector<double>(n));
  write_block(file, n, centred);
  write_block(file, n + 1, inequalities);
  write_block(file, n + 1, equalities);
}

}  // namespace

PeerResult solve_with_ecos(const models::Problem& problem) {
  const ScratchFolder folder;
  std::string program = "Rscript", script = folder.file("ecos.R"), input = folder.file("problem"),
              output = folder.file("answer");
  std::ofstream(script) << embedded::ecos_script;
  write_problem(problem, input);

  const std::array<char*, 5> words{program.data(), script.data(), input.data(), output.data(),
                                   nullptr};
  pid_t child = 0;
  int status = 0;
  std::vector<double> answer(1 + problem.scenarios.columns());
  if (posix_spawnp(&child, words[0], nullptr, nullptr, words.data(), environ) != 0 ||
      waitpid(child, &status, 0) != child || status != 0 ||
      !std::ifstream(output, std::ios::binary)
           .read(reinterpret_cast<char*>(answer.data()),
                 static_cast<std::streamsize>(answer.size() * sizeof(double)))) {
    throw std::runtime_error("ECOS gave no answer. It needs Rscript and r-cran-ecosolver");
  }
  return {answer.front(), {answer.begin() + 1, answer.end()}};
}

}  // namespace lprisk::bench
