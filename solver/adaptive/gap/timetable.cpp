#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/solver/adaptive/gap/confidence.hpp>
#include <lprisk/solver/adaptive/gap/timetable.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::detail {
namespace {

constexpr double kHeadroom = 1.4;  // An attempt aims this many times below eps.
constexpr std::uint64_t kMostOvertimeCalls = 1U << 17U;

double real(std::uint64_t calls) { return static_cast<double>(calls); }

}  // namespace

Timetable::Timetable(std::uint64_t max_calls, const Options& options)
    : max_calls_(max_calls), options_(options) {
  const double covering = covering_calls();
  if (covering <= real(max_calls) / (options.rarest_event ? 2 : 10)) {
    reserve_ = static_cast<std::uint64_t>(covering);
  } else if (options.rarest_event) {
    throw InvalidInput(fmt::format(
        "rarest_event is {}, but a bound that allows for it takes {:.3g} calls, and it may have "
        "only half of the {} that are left for the search and its tests: raise max_calls",
        *options.rarest_event, covering, max_calls));
  }
}

double Timetable::covering_calls() const {
  const double alpha = options_.alpha.value_or(kDefaultAlpha);
  return calls_to_cover(options_.rarest_event.value_or(kDefaultRarestEvent),
                        options_.eps ? alpha_of_attempt(alpha, attempts_ + 1) : alpha);
}

std::uint64_t Timetable::closing_calls() const {
  const std::uint64_t calls = std::max(max_calls_ / 16, reserve_);
  return calls < kLeastBoundCalls ? 0 : calls;
}

double Timetable::attempt_calls() const { return std::max(covering_calls(), promising_calls_); }

std::optional<Appointment> Timetable::appoint(std::uint64_t calls, bool last) const {
  if (calls < kLeastBoundCalls) return std::nullopt;
  const double alpha = options_.alpha.value_or(kDefaultAlpha);
  const bool may_stop = options_.eps && real(calls) >= covering_calls();
  return Appointment{calls, may_stop ? alpha_of_attempt(alpha, attempts_ + 1) : alpha, may_stop,
                     last};
}

std::optional<Appointment> Timetable::due(std::uint64_t made) const {
  std::uint64_t calls = 0;
  if (options_.eps && attempt_calls() <= 2 * real(made - last_attempt_)) {
    calls = static_cast<std::uint64_t>(attempt_calls());
  } else if (made / (options_.eps ? 2 : 4) >= last_test_) {
    calls = made / (options_.eps ? 8 : 48);  // A look, to show the progress.
  }
  // A test that would leave next to nothing for the search takes all that remains.
  const bool last = made + calls + search_calls() / 64 >= search_calls();
  return appoint(last ? max_calls_ - made : calls, last);
}

std::optional<Appointment> Timetable::overtime(std::uint64_t made) const {
  return appoint(std::min({made / 16, kMostOvertimeCalls, max_calls_ - made}), true);
}

void Timetable::record(const Appointment& test, std::uint64_t made, const BoundOutcome& outcome) {
  last_test_ = made + test.calls;
  if (!test.may_stop || !options_.eps || !outcome.bound) return;
  if (real(test.calls) + 1 > attempt_calls()) last_attempt_ = last_test_;
  ++attempts_;
  // Near the optimum the bound falls like the inverse of its calls, or without replay like its
  // root. But if the steering failed, a few times the calls may bring it down by any factor.
  double growth = std::pow(kHeadroom * outcome.bound->gap / *options_.eps,
                           outcome.replay == Replay::exact ? 1 : 2);
  if (outcome.tilt > outcome.mean / 8) growth = std::min(growth, 3.0);
  promising_calls_ = real(test.calls) * growth;
}

}  // namespace lprisk::detail
