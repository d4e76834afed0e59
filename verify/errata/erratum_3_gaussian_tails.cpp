// Erratum E3. No Gaussian has E exp(Z^4 / sigma^4) <= e, so Assumption 3(d) excludes Gaussian
// noise. Assumption 1, and so Theorem 4, covers it with M_f^4 = 1.5 sd^4.
#include <numbers>

#include <lprisk/verify/support/generators.hpp>

namespace lprisk::verify {

namespace {

double log_gaussian_density(double z) { return -z * z / 2 - std::log(2 * std::numbers::pi) / 2; }

}  // namespace

CHECK(erratum_3, no_sigma_works, Way::exact) {
  const double sigma = test.log_uniform("sigma / sd", 1e-3, 1e3);
  const double from = 2 * sigma * sigma + 2;
  // The least of the integrand on [from, from + 1] is already above e.
  test.ordered("log E exp(Z_+^4 / sigma^4) > 1", 1,
               std::pow(from / sigma, 4) + log_gaussian_density(from + 1));
}

CHECK(erratum_3, fourth_moment, Way::example) {
  const auto term = [](double z) { return std::pow(z, 4) * std::exp(log_gaussian_density(z)); };
  test.equal("E Z_+^4", integral(term, 0, 12), 1.5);
}

}  // namespace lprisk::verify
