#include <cmath>

#include <fmt/format.h>

#include <lprisk/solver/options.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::detail {
namespace {

void refuse_if(bool condition, const char* reason) {
  if (condition) throw InvalidInput(reason);
}

void validate_ranges(const Options& options, std::size_t dimension) {
  if (options.eps) require_positive("eps", *options.eps);
  if (options.time_limit) require_positive("time_limit", *options.time_limit);
  if (const auto alpha = options.alpha) {
    require(*alpha > 0 && *alpha < 1, "alpha", *alpha, "it must lie in (0, 1)");
  }
  if (const auto rarest = options.rarest_event) {
    require(*rarest > 0 && *rarest < 1, "rarest_event", *rarest, "it must lie in (0, 1)");
  }
  require_positive("budget_scale", options.budget_scale);
  require(options.threads >= 1 && options.threads <= 1024, "threads", options.threads,
          "it must be from 1 to 1024");
  if (!options.start.empty() && options.start.size() != dimension) {
    throw InvalidInput(fmt::format("start has {} entries, but the domain has dimension {}",
                                   options.start.size(), dimension));
  }
  for (const double entry : options.start) {
    require(std::isfinite(entry), "an entry of start", entry, "it must be finite");
  }
}

}  // namespace

void validate(const Options& options, Method method, bool on_table, std::size_t dimension) {
  validate_ranges(options, dimension);
  if (const auto calls = options.max_calls) {
    require(*calls >= (method == Method::exact ? 1 : 16), "max_calls", static_cast<double>(*calls),
            method == Method::exact ? "it must be at least 1" : "this method needs at least 16");
  }
  refuse_if(options.rarest_event && (on_table || method == Method::paper),
            "rarest_event applies only to method bisection on an oracle, whose gap is bounded from "
            "samples");
  if (method == Method::paper) {
    refuse_if(!options.start.empty(),
              "start does not apply to method paper: its constants assume the domain's centre");
    refuse_if(on_table && options.constants,
              "constants do not apply to a table: they are derived from its data");
    refuse_if(!on_table && !(options.constants && options.eps),
              "method paper needs eps and the problem's constants; method bisection needs neither");
    return;
  }
  refuse_if(options.constants.has_value(), "constants apply only to method paper");
  refuse_if(options.budget_scale != 1,
            "budget_scale applies only to method paper: it scales a theorem's sample sizes");
  refuse_if(on_table && options.alpha,
            "alpha applies only to method paper: on a table the other methods prove their gap");
  refuse_if(options.variant == Variant::subgaussian,
            "variant subgaussian applies only to method paper: it is a choice of sample sizes");
  if (method == Method::exact) {
    refuse_if(!on_table, "method exact needs a table of scenarios; use method bisection");
    refuse_if(options.variant != Variant::plain || options.stop != Stop::simple,
              "variant and stop do not apply to method exact, which neither samples nor bisects");
  }
}

}  // namespace lprisk::detail
