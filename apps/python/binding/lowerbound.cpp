// The hard family and its harness.
#include <lprisk/apps/python/binding/binding.hpp>
#include <lprisk/lowerbound/bound.hpp>
#include <lprisk/lowerbound/minimax.hpp>

namespace lprisk::python {
namespace {

using lowerbound::HardInstance;
using lowerbound::Opponent;

// Python may keep this after the game, when the opponent is gone.
struct LentOpponent final : Oracle {
  const Opponent* opponent = nullptr;

  [[nodiscard]] const Opponent& get() const {
    if (opponent == nullptr) throw InvalidInput("this opponent's game is over");
    return *opponent;
  }
  double sample(ConstVector x, Engine& engine, Vector subgradient) const override {
    return get().sample(x, engine, subgradient);
  }
};

py::dict play_match(const HardInstance& instance, const py::function& player,
                    const py::dict& given) {
  Keywords keywords(given);
  lowerbound::Match match;
  keywords.count("budget", match.budget);
  keywords.count("repetitions", match.repetitions);
  keywords.count("seed", match.seed);
  keywords.read("confidence", match.confidence);
  const auto play_once = [&](const Opponent& opponent, std::uint64_t seed) {
    const py::object handle = py::cast(LentOpponent());
    const auto take_back = [](LentOpponent* lent) { lent->opponent = nullptr; };
    const std::unique_ptr<LentOpponent, decltype(take_back)> lent(handle.cast<LentOpponent*>());
    lent->opponent = &opponent;
    return player(handle, seed).cast<double>();
  };
  const lowerbound::Score score = play(instance, play_once, match);
  return py::dict("error"_a = score.error, "low"_a = score.low, "high"_a = score.high,
                  "mean_calls"_a = score.mean_calls);
}

}  // namespace

void bind_lowerbound(py::module_& module) {
  py::class_<HardInstance, Oracle>(module, "HardInstance")
      .def(py::init([](double p, double l, double d, double s0, double t) {
        return HardInstance({p, l, d, s0}, t);
      }))
      .def("s0", [](const HardInstance& instance) { return instance.family().s0; })
      .def("t", &HardInstance::t)
      .def("alpha", &HardInstance::alpha)
      .def("h", &HardInstance::h)
      .def("error", &HardInstance::error)
      .def("x_star", &HardInstance::x_star)
      .def("z_star", &HardInstance::z_star)
      .def("minimax_error", lowerbound::minimax_error)
      .def("minimax_calls", lowerbound::minimax_calls);
  py::class_<LentOpponent, Oracle>(module, "Opponent")
      .def("calls_left", [](const LentOpponent& lent) { return lent.get().calls_left(); })
      .def("skip_usual_calls", [](const LentOpponent& lent) { lent.get().skip_usual_calls(); })
      .def("wait_for_spike", [](const LentOpponent& lent, std::uint64_t seed) {
        return lowerbound::wait_for_spike(lent.get(), seed);
      });
  module.def("instance_for", [](double eps, double z_star, double p, double l, double d) {
    return lowerbound::instance_for({eps, z_star, p, l, d});
  });
  module.def("theorem8_calls", [](double eps, double z_star, double p, double l, double d) {
    return lowerbound::theorem8_calls({eps, z_star, p, l, d});
  });
  module.def("play", play_match);
}

}  // namespace lprisk::python
