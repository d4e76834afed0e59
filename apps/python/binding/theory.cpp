// The risk of a finite law, the lifting, and the theorems' budgets.
#include <lprisk/apps/models/plan.hpp>
#include <lprisk/apps/python/binding/binding.hpp>
#include <lprisk/theory/lifting.hpp>

namespace lprisk::python {
namespace {

// A table of one column checks the numbers, and scales the probabilities to sum to 1.
Scenarios law_of(const py::buffer& losses, const py::object& probabilities) {
  return {1, rows_of(losses), {}, {}, rows_of(probabilities)};
}

py::dict risk_of(const py::buffer& losses, const py::object& probabilities, double p, double c) {
  return to_dict(evaluate(law_of(losses, probabilities), Doubles{1}, {p, c}));
}

double phi(const py::buffer& losses, const py::object& probabilities, double y, double z, double p,
           double c) {
  detail::require(std::isfinite(y), "y", y, "it must be finite");
  detail::require_positive("z", z);
  const Scenarios law = law_of(losses, probabilities);
  return theory::Lifting({p, c}).phi({law.entries(), law.probabilities()}, y, z);
}

py::dict plan(const py::dict& given, const py::dict& constants) {
  Keywords keywords(given);
  models::PlanRequest asked{read_risk(keywords), read_constants(constants)};
  keywords.read("eps", asked.eps);
  keywords.read("alpha", asked.alpha);
  keywords.read("alpha0", asked.alpha0);
  keywords.read("zstar", asked.z_star);
  keywords.read("z", asked.z);
  keywords.read("sigmas", asked.sigmas);
  const models::Plan plan = models::plan(asked);
  py::list theorems;
  for (const auto& [request, schedule, z] : plan.theorems) {
    theorems.append(py::dict("theorem"_a = schedule.theorem(),
                             "stated_in_paper"_a = schedule.stated_in_paper(), "z"_a = z,
                             "outer_iterations"_a = schedule.outer_iterations(),
                             "steps"_a = schedule.steps(z), "calls"_a = schedule.calls(z),
                             "selection_calls"_a = schedule.selection_calls(z)));
  }
  return py::dict("theorems"_a = theorems, "cheapest"_a = plan.cheapest(false),
                  "cheapest_with_selection"_a = plan.cheapest(true));
}

}  // namespace

void bind_theory(py::module_& module) {
  module.def("risk", risk_of);
  module.def("phi", phi);
  module.def("plan", plan);
}

}  // namespace lprisk::python
