// A Python function as an oracle, and the solve of one.
#include <lprisk/apps/python/binding/binding.hpp>

namespace lprisk::python {
namespace {

void copy_to(const py::handle& array, Vector to) {
  const py::buffer_info buffer = array.cast<py::buffer>().request();
  if (buffer.format != "d" || static_cast<std::size_t>(buffer.size) != to.size()) {
    throw py::type_error("expected a contiguous array of float64 that fills the batch");
  }
  std::copy_n(static_cast<const double*>(buffer.ptr), to.size(), to.begin());
}

// `draw(x, seed, size)` returns contiguous values and subgradients. Each batch has a seed of its
// own from the engine, so a copy of the engine replays it.
class PythonOracle final : public Oracle {
 public:
  PythonOracle(const py::function& draw, Call& call) : draw_(draw), call_(call) {}

  [[nodiscard]] std::size_t preferred_batch() const override { return 2048; }

  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    double value = 0;
    draw(x, engine, {&value, 1}, subgradient);
    return value;
  }

  void sample_batch(ConstVector x, Engine& engine, const Batch& batch) const override {
    draw(x, engine, batch.values, batch.storage.first(batch.values.size() * x.size()));
    for (std::size_t i = 0; i < batch.values.size(); ++i) {
      batch.directions[i] = &batch.storage[i * x.size()];
    }
  }

 private:
  void draw(ConstVector x, Engine& engine, Vector values, Vector subgradients) const {
    const py::gil_scoped_acquire gil;
    try {
      const py::tuple answer = draw_(to_bytes(x), engine(), values.size());
      copy_to(answer[0], values);
      copy_to(answer[1], subgradients);
    } catch (...) {
      // The solver would keep only the message, and the caller wants the exception itself.
      call_.keep_exception();
      throw std::runtime_error("a Python exception");
    }
  }

  const py::function& draw_;
  Call& call_;
};

py::dict solve_oracle(const py::object& oracle, const Domain& domain, const py::dict& given) {
  Keywords keywords(given);
  Doubles start;
  std::optional<py::dict> constants;
  std::optional<double> rarest_event;
  keywords.read("start", start);
  keywords.read("constants", constants);
  keywords.read("rarest_event", rarest_event);
  Call call(keywords);
  call.options.start = std::move(start);
  call.options.rarest_event = rarest_event;
  if (constants) call.options.constants = read_constants(*constants);

  const auto solve_with = [&](const Oracle& source) {
    return to_dict(call.run([&] { return solve(source, domain, call.risk, call.options); }));
  };
  if (py::isinstance<Oracle>(oracle)) return solve_with(oracle.cast<const Oracle&>());
  const auto draw = oracle.cast<py::function>();
  return solve_with(PythonOracle(draw, call));
}

// The values of `size` calls, and their subgradients one after another.
py::tuple draw_from(const Oracle& oracle, const Doubles& x, std::uint64_t seed, std::size_t size) {
  Engine engine(seed);
  Doubles values(size);
  Doubles subgradients(size * x.size());
  for (std::size_t i = 0; i < size; ++i) {
    values[i] = oracle.sample(x, engine, Vector(subgradients).subspan(i * x.size(), x.size()));
  }
  return py::make_tuple(to_bytes(values), to_bytes(subgradients));
}

}  // namespace

void bind_oracles(py::module_& module) {
  py::class_<Oracle>(module, "Oracle").def("draw", draw_from);
  module.def("solve", solve_oracle);
}

}  // namespace lprisk::python
