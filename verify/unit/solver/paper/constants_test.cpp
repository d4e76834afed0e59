// The constants derived for a table, against their definitions summed at points of the domain.
#include <cmath>
#include <numbers>

#include <lprisk/solver/paper/table_constants.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {
namespace {

void check_constants_at(const Scenarios& table, const Domain& domain, double p, const Doubles& x) {
  const auto [k, unit] = detail::derive_constants(table, domain, p);
  const theory::LightTails tails = k.light_tails.value();
  const ConstVector probability = table.probabilities();
  const Doubles losses = table.losses(x);
  std::vector<Doubles> gradients;
  Doubles mean_gradient(2);
  double mean = 0;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const ConstVector a = table.row(i);
    const double response = table.responses().empty() ? 0 : table.responses()[i];
    const double slope = table.loss().slope(a[0] * x[0] + a[1] * x[1], response) / unit;
    gradients.push_back({slope * a[0], slope * a[1]});
    for (const std::size_t j : {0U, 1U}) mean_gradient[j] += probability[i] * gradients[i][j];
    mean += probability[i] * losses[i];
  }

  Doubles ratios(8);  // Each is at most 1 if its constant is valid.
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const double deviation = (losses[i] - mean) / unit;
    const double excess = std::max(deviation, 0.0);
    const double noise = domain.dual_norm(
        Doubles{gradients[i][0] - mean_gradient[0], gradients[i][1] - mean_gradient[1]});
    const double tail_gradient = p * std::pow(excess, p - 1) * noise;
    const auto tail = [](double z, double order) { return std::exp(std::pow(z, order) - 1); };
    const Doubles terms{std::pow(noise / k.sigma_f, 2),
                        std::pow(deviation / k.beta, 2),
                        std::pow(excess / k.mf, 2 * p),
                        std::pow(tail_gradient / k.lg, 2),
                        tail(domain.dual_norm(gradients[i]) / tails.sigma1, 2),
                        tail(deviation / tails.sigma2, 2),
                        tail(tail_gradient / tails.sigma3, 2),
                        tail(excess / tails.sigma4, 2 * p)};
    for (std::size_t j = 0; j < terms.size(); ++j) ratios[j] += probability[i] * terms[j];
  }
  ratios.push_back(domain.dual_norm(mean_gradient) / k.lf);
  EXPECT_THAT(ratios, testing::Each(testing::Le(1 + 1e-9)));
}

}  // namespace

TEST(TableConstants, HoldAtTheEdgesOfEachDomainForEachLoss) {
  Engine engine(5);
  const Box box(2, -1, 2);
  const Ball ball(2, 1.5);
  const Simplex simplex(2, Simplex::Prox::entropy);
  for (int trial = 0; trial < 420; ++trial) {
    const auto kind = static_cast<Loss::Kind>(trial % 7);
    const Domain& domain = *std::array<const Domain*, 3>{&box, &ball, &simplex}[trial % 3U];
    const Scenarios table(2, uniform_vector(engine, 8, 3), {kind, 0.5, 1, 3},
                          kind == Loss::Kind::linear ? Doubles{} : Doubles{1, -1, -1, 1},
                          {1, 2, 10, uniform(engine)});
    Doubles x(2);
    domain.minimise_linear(uniform_vector(engine, 2), x);
    SCOPED_TRACE(trial);
    check_constants_at(table, domain, uniform(engine, 1.1, 4), x);
  }
}

}  // namespace lprisk::test
