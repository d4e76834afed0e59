#include <algorithm>
#include <cmath>

#include <boost/random/lognormal_distribution.hpp>
#include <boost/random/student_t_distribution.hpp>
#include <boost/random/uniform_real_distribution.hpp>
#include <embedded/randhie.hpp>
#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <lprisk/apps/models/examples.hpp>

namespace lprisk::models {

Data simulated_market(const Market& market) {
  struct Asset {
    double drift, market, sector, own;
  };
  Engine engine(market.seed);
  const auto uniform = [&](double low, double high) {
    return boost::random::uniform_real_distribution<double>(low, high)(engine);
  };
  constexpr double freedom = 5;
  boost::random::student_t_distribution<double> student(freedom);
  const auto shock = [&] { return student(engine) * std::sqrt((freedom - 2) / freedom); };

  Data data;
  std::vector<Asset> assets(market.assets);
  for (Asset& asset : assets) {
    asset.market = uniform(0.004, 0.013);
    asset.sector = uniform(0.003, 0.008);
    asset.own = uniform(0.006, 0.02);
    asset.drift = asset.market * uniform(0.02, 0.09);  // Exposure to the market is what pays.
    data.names.push_back(
        fmt::format("SIM{:0{}}", data.names.size() + 1, std::to_string(market.assets).size()));
  }

  std::vector<double> sectors(std::clamp<std::size_t>(market.assets / 4, 1, 10));
  data.values.reserve(market.rows * market.assets);
  for (std::size_t i = 0; i < market.rows; ++i) {
    const double common = shock();
    std::generate(sectors.begin(), sectors.end(), shock);
    for (std::size_t j = 0; j < assets.size(); ++j) {
      const Asset& asset = assets[j];
      const double change = asset.drift + asset.market * common +
                            asset.sector * sectors[j % sectors.size()] + asset.own * shock();
      data.values.push_back(std::max(change, -0.95));
    }
  }
  return data;
}

Data randhie() {
  std::string_view text = embedded::randhie;
  Data data;
  for (bool header = true; !text.empty();) {
    const std::size_t end = std::min(text.find_first_of(",\n"), text.size() - 1);
    if (header) {
      data.names.emplace_back(text.substr(0, end));
      header = text[end] == ',';
    } else {
      fast_float::from_chars(text.data(), text.data() + end, data.values.emplace_back());
    }
    text.remove_prefix(end + 1);
  }
  return data;
}

Data simulated_demand() {
  Engine engine(1);
  boost::random::lognormal_distribution<double> demand(std::log(100.0), 0.4);
  Data data{.names = {"demand"}, .values = std::vector<double>(1000)};
  for (double& value : data.values) value = std::round(demand(engine));
  return data;
}

}  // namespace lprisk::models
