#include <fmt/format.h>

#include <lprisk/solver/adaptive/gap/table_tests.hpp>

namespace lprisk::detail {

bool TableTests::review(const AdaptiveSchedule& search, std::optional<Status>& halted) {
  latest_.reset();
  const std::uint64_t made = monitor_.calls.total();
  const std::uint64_t cost = problem_.scenarios.rows();
  // With eps, tests take at most a fifth of the calls. Without, they only show the progress.
  const std::uint64_t wait = eps_ ? 4 * cost : std::max(32 * cost, last_test_);
  if (halted || made - last_test_ < wait || cost > max_calls_ - made) return false;
  latest_ = certify(problem_, search.average().x);
  monitor_.calls.evaluation += cost;
  last_test_ = made + cost;
  return met();
}

void TableTests::annotate(Iteration& iteration) const {
  if (!latest_) return;
  iteration.objective = latest_->value.objective;
  iteration.lower_bound = latest_->proof.lower_bound;
}

void TableTests::conclude(Result& result) const {
  if (!latest_ || !eps_ || !met()) return;
  result.status = Status::optimal;
  result.message = fmt::format("proven gap {:.3g} <= eps {:.3g}", latest_->proof.gap, *eps_);
}

}  // namespace lprisk::detail
