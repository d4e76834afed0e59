// What the parts of lprisk._core share. Arrays cross by the buffer protocol, so the module does not
// depend on NumPy's version, and results cross as dictionaries, which the package gives types to.
#pragma once

#include <atomic>
#include <chrono>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <lprisk/apps/words.hpp>
#include <lprisk/solver/solve.hpp>

namespace lprisk::python {

namespace py = pybind11;
using namespace py::literals;
using Doubles = std::vector<double>;

void bind_domains(py::module_& module);
void bind_oracles(py::module_& module);
void bind_models(py::module_& module);
void bind_reader(py::module_& module);
void bind_theory(py::module_& module);
void bind_lowerbound(py::module_& module);

/// A buffer of doubles, of one or two dimensions and any strides, row after row. Each row ends with
/// its entry of `last_column`, if that is given. This does not need the GIL.
[[nodiscard]] Doubles copy_rows(const py::buffer_info& buffer, ConstVector last_column = {});
/// The same for an array. None gives no numbers.
[[nodiscard]] Doubles rows_of(const py::handle& array);

/// For numpy.frombuffer, since a long list would cost more than a solve.
[[nodiscard]] py::bytearray to_bytes(ConstVector values);

/// A message, with each flag of the program spelt as a keyword: --max-weight becomes max_weight.
[[nodiscard]] std::string spelt_as_keywords(std::string_view message);
[[nodiscard]] std::vector<std::string> spelt_as_keywords(std::vector<std::string> messages);

/// Reads keyword arguments into fields. One that is absent or None leaves its field alone.
class Keywords {
 public:
  explicit Keywords(py::dict given) : given_(std::move(given)) {}

  template <class Field>
  void read(const char* name, Field& field) {
    const py::object value = take(name);
    if (value.is_none()) return;
    try {
      field = value.cast<Field>();
    } catch (const py::cast_error&) {
      reject(name, value, "which it cannot be");
    }
  }

  /// A whole number, which may be written like 1e6.
  template <class Field>
  void count(const char* name, Field& field) {
    if (const auto value = take_count(name)) field = *value;
  }

  template <class Value, class Field>
  void choice(const char* name, const words::Choices<Value>& choices, Field& field) {
    const py::object value = take(name);
    if (value.is_none()) return;
    std::string rule = "but it must be one of";
    for (const auto& [word, meaning] : choices) {
      rule += " '" + word + '\'';
      if (!py::isinstance<py::str>(value) || value.cast<std::string>() != word) continue;
      field = meaning;
      return;
    }
    reject(name, value, rule);
  }

  /// Throws TypeError for a keyword that nothing has read.
  void finish() const;

 private:
  [[nodiscard]] py::object take(const char* name);
  [[nodiscard]] std::optional<std::uint64_t> take_count(const char* name);
  [[noreturn]] static void reject(const char* name, const py::handle& value,
                                  const std::string& rule);

  py::dict given_;
  py::list known_;
};

using LimitRows = std::vector<std::tuple<std::string, Doubles, double, double>>;
[[nodiscard]] std::vector<LinearLimit> to_limits(const LimitRows& rows);
[[nodiscard]] Risk read_risk(Keywords& keywords);
[[nodiscard]] theory::Constants read_constants(const py::dict& given);
[[nodiscard]] py::dict to_dict(const Result& result);
[[nodiscard]] py::dict to_dict(const RiskValue& value);

/// One call of the library without the GIL. Ctrl-C, or an exception in a callback, interrupts the
/// solver, and is raised once that has returned.
class Call {
 public:
  /// Reads the risk and the options, which must be the last keywords to be read.
  explicit Call(Keywords& keywords);

  Risk risk;
  Options options;

  template <class Work>
  auto run(const Work& work) {
    try {
      auto result = [&] {
        const py::gil_scoped_release release;
        return work();
      }();
      if (!raised_) return result;
    } catch (...) {
      if (!raised_) throw;
    }
    std::rethrow_exception(raised_);
  }

  /// Keeps the exception that is being handled, if it is the first. Needs the GIL.
  void keep_exception();

 private:
  void check_signals();

  std::atomic<bool> interrupt_ = false;
  std::exception_ptr raised_;
  std::chrono::steady_clock::time_point last_check_ = std::chrono::steady_clock::now();
};

}  // namespace lprisk::python
