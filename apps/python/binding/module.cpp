#include <lprisk/apps/python/binding/binding.hpp>

namespace lprisk::python {
namespace {

void set_error(const char* type, const std::exception& error) {
  const py::object message =
      py::bytes(spelt_as_keywords(error.what())).attr("decode")("utf-8", "replace");
  PyErr_SetObject(py::module_::import("lprisk._errors").attr(type).ptr(), message.ptr());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const Infeasible& error) {
    set_error("Infeasible", error);
  } catch (const BudgetOutOfReach& error) {
    set_error("BudgetOutOfReach", error);
  } catch (const InvalidInput& error) {
    set_error("InvalidInput", error);
  } catch (const OracleError& error) {
    set_error("OracleError", error);
  }
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  module.attr("version") = LPRISK_VERSION;
  py::register_local_exception_translator(translate);
  bind_domains(module);
  bind_oracles(module);
  bind_models(module);
  bind_reader(module);
  bind_theory(module);
  bind_lowerbound(module);
}

}  // namespace lprisk::python
