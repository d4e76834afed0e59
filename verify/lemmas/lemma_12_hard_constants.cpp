// Lemma 12. Every member of the hard family meets the standing assumptions, with constants that
// depend only on L, D and s0.
// Assumes: 0 < |t| < tau / 2. Stated for p = 2; the library's constants are checked for every p.
#include <array>

#include <lprisk/verify/support/faults.hpp>
#include <lprisk/verify/support/hard_family.hpp>

namespace lprisk::verify {

CHECK(lemma_12, as_printed, Way::exact, 4) {
  const Hard hard = draw_hard(test, true);
  const Constants k = hard.problem.constants();
  const double l = hard.family.l;
  const double span = hard.family.d + hard.family.s0;
  const double factor = std::pow(2, -3) + std::pow(2, -5.0 / 3);
  test.at_most("(a) L_f", k.lf, std::pow(2, -1.5) * std::sqrt(l / span));
  test.at_most("(b) sigma_f^2", std::pow(k.sigma_f, 2), factor * l / span);
  test.at_most("(c) beta^2", std::pow(k.beta, 2), factor * l * span);
  test.at_most("(d) M_f^4", std::pow(k.mf, 4), std::pow(l * span / 2, 2));
  test.at_most("(e) L_G^2", std::pow(k.lg, 2), l * l);
}

CHECK(lemma_12, at_every_order, Way::exact, 10) {
  const Hard hard = draw_hard(test);
  const Constants least = hard.problem.constants(true);
  const Constants family = hard.family.constants();
  test.at_most("L_f", least.lf, family.lf);
  test.at_most("sigma_f", least.sigma_f, family.sigma_f);
  test.at_most("beta", least.beta, family.beta);
  test.at_most("M_f", least.mf, family.mf);
  test.at_most("L_G", least.lg, family.lg);

  const Constants member = lowerbound::HardInstance(hard.family, hard.t).constants();
  for (const auto field : {&Constants::lf, &Constants::dx, &Constants::sigma_f, &Constants::beta,
                           &Constants::mf, &Constants::lg, &Constants::dv2}) {
    test.equal("a member's constants are the least", member.*field, least.*field);
  }
  using Tails = theory::LightTails;
  for (const auto field : {&Tails::sigma1, &Tails::sigma2, &Tails::sigma3, &Tails::sigma4}) {
    test.equal("so are its light-tail constants", member.light_tails.value().*field,
               least.light_tails.value().*field);
  }
}

CHECK(lemma_12, oracle_as_printed, Way::exact) {
  const Hard hard = draw_hard(test);
  const lowerbound::HardInstance instance(hard.family, hard.t);
  const double x = draw_x(test, hard);
  test.equal("alpha", instance.alpha(), hard.alpha);
  test.at_most("alpha < 1 / 2", instance.alpha(), 0.5);
  for (const std::size_t spike : {0U, 1U}) {
    std::array slope{0.0};
    test.equal("F", instance.answer(x, spike == 1, slope), hard.problem.loss(hard.point(x), spike),
               spike == 1 ? hard.problem.magnitude() : 0);
    test.equal("F'", slope[0], hard.problem.slopes[spike][0]);
  }
}

CHECK(lemma_12, spike_frequency, Way::frequency, 100, rejects(kRareSpikes)) {
  const Hard hard = draw_hard(test, false, 0.1);
  const lowerbound::HardInstance instance(hard.family,
                                          hard.t / (test.fault() == kRareSpikes ? 2 : 1));
  Engine engine(test.seed());
  double spikes = 0;
  for (int i = 0; i < 50'000; ++i) {
    std::array slope{0.0};
    instance.sample(std::array{0.0}, engine, slope);
    if (slope[0] != 0) ++spikes;
  }
  test.occurs("a spike", spikes, 50'000, hard.alpha);
}

}  // namespace lprisk::verify
