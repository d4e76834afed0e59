#include <lprisk/apps/python/binding/binding.hpp>
#include <lprisk/solver/domains/polytope.hpp>

namespace lprisk::python {
namespace {

template <class Set, class... Arguments>
std::unique_ptr<Domain> make(Arguments... arguments) {
  return std::make_unique<Set>(std::move(arguments)...);
}

std::unique_ptr<Domain> simplex(std::size_t dimension, const py::dict& given) {
  Simplex::Prox prox = Simplex::Prox::euclidean;
  Keywords(given).choice<Simplex::Prox>(
      "prox", {{"euclidean", Simplex::Prox::euclidean}, {"entropy", Simplex::Prox::entropy}}, prox);
  return make<Simplex>(dimension, prox);
}

std::unique_ptr<Domain> polytope(Doubles lower, Doubles upper, const LimitRows& limits) {
  return make<Polytope>(LinearConstraints{std::move(lower), std::move(upper), to_limits(limits)});
}

}  // namespace

void bind_domains(py::module_& module) {
  py::class_<Domain>(module, "Domain")
      .def("centre", &Domain::centre)
      .def("diameter", &Domain::diameter);
  module.def("box", make<Box, Doubles, Doubles>);
  module.def("budget", make<Budget, Doubles, Doubles>);
  module.def("ball", make<Ball, Doubles, double>);
  module.def("simplex", simplex);
  module.def("polytope", polytope);
}

}  // namespace lprisk::python
