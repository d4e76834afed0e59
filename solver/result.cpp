#include <numbers>

#include <lprisk/solver/result.hpp>
#include <lprisk/theory/lifting.hpp>

namespace lprisk {

CallCounts& CallCounts::operator+=(const CallCounts& other) {
  start += other.start;
  steps += other.steps;
  slopes += other.slopes;
  gaps += other.gaps;
  replay += other.replay;
  selection += other.selection;
  evaluation += other.evaluation;
  return *this;
}

std::string_view to_string(Status status) {
  switch (status) {
    case Status::optimal:
      return "optimal";
    case Status::estimated_optimal:
      return "estimated_optimal";
    case Status::schedule_complete:
      return "schedule_complete";
    case Status::call_limit:
      return "call_limit";
    case Status::time_limit:
      return "time_limit";
    case Status::interrupted:
      return "interrupted";
    case Status::stalled:
      return "stalled";
  }
  return "unknown";
}

double detail::z_at(const Risk& risk, double semideviation) {
  return semideviation * (risk.p > 1 ? theory::Lifting(risk).optimal_z(1) : std::numbers::e);
}

}  // namespace lprisk
