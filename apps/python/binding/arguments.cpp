// From Python's arrays and keywords to the library's arguments.
#include <cmath>

#include <fmt/format.h>

#include <lprisk/apps/python/binding/binding.hpp>

namespace lprisk::python {

Doubles copy_rows(const py::buffer_info& buffer, ConstVector last_column) {
  if (buffer.format != "d" || buffer.ndim < 1 || buffer.ndim > 2) {
    throw py::type_error("expected an aligned array of float64 with one or two dimensions");
  }
  const auto* first = static_cast<const double*>(buffer.ptr);
  const py::ssize_t rows = buffer.shape[0];
  const py::ssize_t columns = buffer.ndim == 2 ? buffer.shape[1] : 1;
  const py::ssize_t down = buffer.strides.front() / buffer.itemsize;
  const py::ssize_t across = buffer.strides.back() / buffer.itemsize;
  const py::ssize_t width = columns + (last_column.empty() ? 0 : 1);
  if (across == 1 && down == width && last_column.empty()) return {first, first + buffer.size};
  if (width > columns && std::ssize(last_column) != rows) throw py::type_error("the rows differ");

  // It grows by blocks, so that the zeros are overwritten while they are still in the cache.
  Doubles values;
  values.reserve(static_cast<std::size_t>(rows * width));
  for (py::ssize_t i = 0; i < rows; ++i) {
    if (i % 16 == 0) values.resize(static_cast<std::size_t>(std::min(i + 16, rows) * width));
    const double* from = first + i * down;
    double* to = values.data() + i * width;
#pragma GCC unroll 4
    for (py::ssize_t j = 0; j < columns; ++j) to[j] = from[j * across];
    if (width > columns) to[columns] = last_column[static_cast<std::size_t>(i)];
  }
  return values;
}

Doubles rows_of(const py::handle& array) {
  return array.is_none() ? Doubles() : copy_rows(array.cast<py::buffer>().request());
}

std::vector<LinearLimit> to_limits(const LimitRows& rows) {
  std::vector<LinearLimit> limits;
  limits.reserve(rows.size());
  for (const auto& [name, coefficients, low, high] : rows) {
    limits.push_back({name, coefficients, low, high});
  }
  return limits;
}

py::object Keywords::take(const char* name) {
  known_.append(name);
  return given_.attr("get")(name);
}

std::optional<std::uint64_t> Keywords::take_count(const char* name) {
  const py::object value = take(name);
  if (value.is_none()) return std::nullopt;
  try {
    if (py::hasattr(value, "__index__")) return value.cast<std::uint64_t>();
    const auto real = value.cast<double>();
    if (real >= 0 && real < 0x1p64 && real == std::floor(real)) {
      return static_cast<std::uint64_t>(real);
    }
  } catch (const py::cast_error&) {
    // Refused below.
  }
  reject(name, value, "but it must be a whole number, and not negative");
}

void Keywords::reject(const char* name, const py::handle& value, const std::string& rule) {
  throw InvalidInput(fmt::format("{} is {}, {}", name, std::string(py::repr(value)), rule));
}

void Keywords::finish() const {
  for (const auto& item : given_) {
    if (known_.contains(item.first)) continue;
    throw py::type_error("unexpected keyword " + std::string(py::repr(item.first)));
  }
}

Risk read_risk(Keywords& keywords) {
  Risk risk;
  keywords.read("p", risk.p);
  keywords.read("c", risk.c);
  return risk;
}

theory::Constants read_constants(const py::dict& given) {
  Keywords keywords(given);
  theory::Constants k;
  keywords.read("lf", k.lf);
  keywords.read("dx", k.dx);
  keywords.read("sigma_f", k.sigma_f);
  keywords.read("beta", k.beta);
  keywords.read("mf", k.mf);
  keywords.read("lg", k.lg);
  keywords.read("dv2", k.dv2);
  keywords.read("norm_ratio", k.norm_ratio);
  std::optional<std::array<double, 4>> sigmas;
  keywords.read("light_tails", sigmas);
  if (sigmas) k.light_tails = {(*sigmas)[0], (*sigmas)[1], (*sigmas)[2], (*sigmas)[3]};
  keywords.finish();
  return k;
}

}  // namespace lprisk::python
