#include <algorithm>

#include <lprisk/solver/bisection/bisection.hpp>
#include <lprisk/verify/support/adversary.hpp>

namespace lprisk::verify {
namespace {

class CountedStages final : public detail::Schedule {
 public:
  explicit CountedStages(double count) : left_(count) {}
  std::optional<detail::Stage> next(double z) override {
    if (left_-- <= 0) return std::nullopt;
    return detail::Stage{{.z = z}, nullptr};
  }

 private:
  double left_;
};

class Adversary {
 public:
  Adversary(Case& test, const Inner& inner, double psi_star, double gap, Contest& game)
      : inner_(inner),
        psi_star_(psi_star),
        gap_(gap),
        game_(game),
        moves_(static_cast<Moves>(test.choice("free moves", {"left", "wrong", "right", "random"}))),
        values_(static_cast<Values>(
            test.choice("psi-hat", {"favours bad points", "favours small z", "random"}))),
        engine_(test.seed()) {}

  /// Returns psi-hat, and sets the visit's excess and error.
  double estimate(Visit& visit) {
    visit.excess = inner_.at(visit.z).psi() - psi_star_;
    // Both psi and L(bar-u) lie in an interval of the gap's length, whose top bounds h(bar-x).
    const double side = value_side(visit);
    visit.error = visit.excess + gap_ * (1 + std::min(side, 0.0));
    // Just inside the limit: at the limit itself the enhanced stop can miss (erratum E7).
    return psi_star_ + visit.excess + side * (gap_ + 0.999 * game_.eps / 16);
  }

  detail::InnerResult answer(double z) {
    Visit visit{z};
    const double psi_hat = estimate(visit);
    free_ = free_ || visit.excess <= game_.eps / 2;
    visit.went_left = free_ ? free_move(z) : z > game_.z_star;
    game_.visits.push_back(visit);
    if (!free_) game_.first_good = game_.visits.size();
    // The point only has to say which visit it came from. A slope of 0 counts as "go right".
    const detail::Point label{{static_cast<double>(game_.visits.size() - 1)}};
    return {.run = {.average = label, .slope = visit.went_left ? 1e-300 : 0}, .psi_hat = psi_hat};
  }

 private:
  enum class Moves { left, wrong, right, random };
  enum class Values { favour_bad, favour_small, random };

  bool free_move(double z) {
    if (moves_ == Moves::random) return engine_() % 2 == 0;
    return moves_ == Moves::wrong ? z <= game_.z_star : moves_ == Moves::left;
  }

  // In [-1, 1].
  double value_side(const Visit& visit) {
    if (values_ == Values::favour_bad) return visit.excess <= game_.eps / 2 ? 1 : -1;
    if (values_ == Values::favour_small) return visit.z >= game_.z_star / 2 ? 1 : -1;
    return static_cast<double>(engine_() % 5) / 2 - 1;
  }

  const Inner& inner_;
  double psi_star_;
  double gap_;
  Contest& game_;
  Moves moves_;
  Values values_;
  Engine engine_;
  bool free_ = false;
};

void check_outcome(Case& test, const Contest& game) {
  test.holds("some iterate has psi(z) - psi* <= eps / 2", game.first_good < game.visits.size());
  test.at_most("k0 + 1 <= K", static_cast<double>(game.first_good + 1),
               game.schedule.outer_iterations());
  test.at_most("iterate k0 is within eps", game.visits[game.first_good].error, game.eps,
               game.scale);
  test.ordered("the returned point", game.visits[game.returned].error,
               game.schedule.selection_bound().eps, game.scale);
  for (const Visit& visit : game.visits) {
    test.ordered("z >= theta / 2", game.schedule.theta() / 2, visit.z);
  }
}

}  // namespace

Contest contest(Case& test, Stop stop, bool p_is_2) {
  const Inner inner = draw_inner(test, {.p_is_2 = p_is_2});
  const Optimum best = inner.problem.optimum();
  const double scale = inner.problem.magnitude();
  const double eps = draw_length(test, "eps", std::max(inner.constants.mf, 1e-3 * scale), 1e-3, 3);
  const bool z_star_known = test.choice("K is set for", {"z* = 0", "the true z*"}) == 1;
  const theory::Request request{.eps = eps, .stop = stop, .z_star = z_star_known ? best.z : 0};
  Contest game{{inner.constants, inner.problem.risk, request}, eps, best.z, scale};
  Adversary adversary(test, inner, best.value, eps / (stop == Stop::simple ? 4 : 16), game);

  Visit top{game.schedule.b0()};
  const detail::Bracket bracket{0, top.z, adversary.estimate(top)};
  CountedStages stages(game.schedule.outer_iterations());
  const Options options;
  detail::Monitor monitor(options);
  const detail::BisectionResult search = bisect(
      bracket, stages, [&](const detail::Stage& stage) { return adversary.answer(stage.run.z); },
      {stop, game.schedule.theta(), eps}, monitor);

  for (std::size_t k = 0; k < game.visits.size(); ++k) {
    game.visits[k].low = monitor.iterations.at(k).z_low.value();
    game.visits[k].high = monitor.iterations.at(k).z_high.value();
  }
  game.returned = static_cast<std::size_t>(search.best.value().x[0]);
  return game;
}

void check_brackets(Case& test, const Contest& game) {
  for (std::size_t k = 0; k <= game.first_good && k < game.visits.size(); ++k) {
    const Visit& visit = game.visits[k];
    test.ordered("a <= z*", visit.low, game.z_star);
    test.ordered("z* <= b", game.z_star, visit.high);
    test.equal("z is the midpoint", visit.z, (visit.low + visit.high) / 2);
    test.at_most("z >= z* / 2", game.z_star / 2, visit.z);
  }
}

void check_simple_stop(Case& test, const Contest& game) {
  check_outcome(test, game);
  for (std::size_t k = 0; k <= game.first_good; ++k) {
    test.ordered("z >= z_min up to k0", game.schedule.z_min(), game.visits[k].z);
  }
  const Visit& last = game.visits.back();
  test.holds("it stops only at b < theta, or after K iterations",
             (last.went_left && last.z < game.schedule.theta()) ||
                 static_cast<double>(game.visits.size()) == game.schedule.outer_iterations());
}

void check_enhanced_stop(Case& test, const Contest& game) {
  check_outcome(test, game);
  for (const Visit& visit : game.visits) {
    test.at_most("z >= z* / 4 throughout", game.z_star / 4, visit.z);
  }
}

}  // namespace lprisk::verify
