// Each kernel, on each instruction set that this processor has, against 50-digit arithmetic.
#include <boost/multiprecision/cpp_bin_float.hpp>

#include <lprisk/solver/kernels/batch.hpp>
#include <lprisk/solver/kernels/simplex_projection.hpp>
#include <lprisk/verify/unit/solver/kernels/every_target.hpp>
#include <lprisk/verify/unit/support.hpp>

namespace lprisk::test {
namespace {

using Precise = boost::multiprecision::cpp_bin_float_50;

}  // namespace

TEST(Kernels, RowProductsAndSumsAreRightAtEveryLength) {
  on_every_target([] {
    Engine engine(2);
    for (std::size_t n = 1; n <= 75; ++n) {
      std::vector<Doubles> table(1 + n % 9);
      std::vector<const double*> rows;
      rows.reserve(table.size());
      for (Doubles& row : table) rows.push_back((row = uniform_vector(engine, n)).data());
      const Doubles x = uniform_vector(engine, n);
      Doubles products(rows.size());
      Doubles sum = x;
      detail::dot_rows(rows, x, products);
      detail::add_rows(rows, products, sum);

      std::vector<Precise> true_sum(x.begin(), x.end());
      for (std::size_t i = 0; i < rows.size(); ++i) {
        Precise product = 0;
        for (std::size_t j = 0; j < n; ++j) {
          product += Precise(rows[i][j]) * x[j];
          true_sum[j] += Precise(rows[i][j]) * products[i];
        }
        EXPECT_NEAR(products[i], product.convert_to<double>(), 1e-13) << "length " << n;
      }
      for (std::size_t j = 0; j < n; ++j) {
        EXPECT_NEAR(sum[j], true_sum[j].convert_to<double>(), 1e-13) << "length " << n;
      }
    }
  });
}

TEST(Kernels, TheSimplexProjectionIsRightAtEveryLength) {
  on_every_target([] {
    Engine engine(4);
    for (std::size_t n = 1; n <= 40; ++n) {
      const Doubles v = uniform_vector(engine, n, n % 2 == 0 ? 0.1 : 2);
      // The shift is the largest of (the sum of the top k entries - 1) / k.
      Doubles sorted = v;
      std::sort(sorted.rbegin(), sorted.rend());
      Precise sum = 0;
      Precise shift = -10;
      for (std::size_t k = 1; k <= n; ++k) {
        sum += sorted[k - 1];
        shift = std::max<Precise>(shift, (sum - 1) / k);
      }
      Doubles x = v;
      detail::project_onto_simplex(x);
      for (std::size_t j = 0; j < n; ++j) {
        EXPECT_NEAR(x[j], std::max(0.0, Precise(v[j] - shift).convert_to<double>()), 1e-14)
            << "length " << n;
      }
    }
  });
}

TEST(Kernels, WeightsAreRightAtEveryOrder) {
  for (const double exponent : {0.05, 0.5, 1.0, 1.5, 1.7, 2.0, 19.0, 19.3}) {
    Engine engine(3);
    Doubles losses{0, -1, -1e200};
    while (losses.size() < 43) losses.push_back(std::pow(10, uniform(engine, -6, 2)));
    Doubles powers;
    Precise full_power = 0;
    for (const double loss : losses) {
      const Precise power = loss > 0 ? exp(exponent * log(Precise(loss) / 2)) : Precise(0);
      powers.push_back(power.convert_to<double>());
      full_power += power * loss / 2;
    }
    on_every_target([&] {
      const detail::Weighting weighting{0, 0.5, 1e9, detail::Exponent(exponent), 3, 0};
      Doubles scales(losses.size(), -2);
      detail::TailSums sums;
      detail::weigh(losses, weighting, scales, sums);
      for (std::size_t i = 0; i < losses.size(); ++i) {
        SCOPED_TRACE(testing::Message() << losses[i] / 2 << " to the power " << exponent);
        EXPECT_NEAR(scales[i], -6 * powers[i], 6 * powers[i] * 1e-13);
        EXPECT_NEAR(power(losses[i] / 2, weighting.exponent), powers[i], powers[i] * 1e-13);
      }
      EXPECT_NEAR(sums.full_power / full_power.convert_to<double>(), 1, 1e-13);
    });
  }
}

}  // namespace lprisk::test
