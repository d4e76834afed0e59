#include <cmath>

#include <lprisk/apps/models/standardising.hpp>

namespace lprisk::models {
namespace {

using std::size_t;

Scale checked(double centre, double spread) {
  return {centre, spread > 1e-15 * std::abs(centre) ? spread : 0};
}

/// Of every column. One pass takes the moments about the first row.
std::vector<Scale> scales_of(const Data& data, ConstVector probabilities) {
  const size_t n = data.columns(), rows = data.rows();
  std::vector<double> sums(n), squares(n);
  for (size_t i = 0; i < rows; ++i) {
    const double chance = probabilities.empty() ? 1 / static_cast<double>(rows) : probabilities[i];
    for (size_t j = 0; j < n; ++j) {
      const double step = data.values[i * n + j] - data.values[j];
      sums[j] += chance * step;
      squares[j] += chance * step * step;
    }
  }
  std::vector<Scale> scales;
  for (size_t j = 0; j < n; ++j) {
    const double variance = squares[j] - sums[j] * sums[j];
    // Otherwise the squares have overflowed, underflowed or cancelled.
    const bool sound = variance > 1e-280 && variance > 1e-3 * squares[j];
    scales.push_back(sound ? checked(data.values[j] + sums[j], std::sqrt(variance))
                           : scale_of({data.column(j), probabilities}));
  }
  return scales;
}

}  // namespace

Scale scale_of(const Law& law) {
  const double centre = theory::mean(law);
  std::vector<double> distances(law.values.begin(), law.values.end());
  for (double& distance : distances) distance = std::abs(distance - centre);
  const double spread = theory::upper_norm({distances, law.probabilities}, 0, 2);
  return checked(centre, spread);
}

std::vector<Scale> standardise(Data& data, size_t response, ConstVector probabilities,
                               double unit) {
  std::vector<Scale> scales = scales_of(data, probabilities);
  scales.erase(scales.begin() + static_cast<std::ptrdiff_t>(response));
  data.names.erase(data.names.begin() + static_cast<std::ptrdiff_t>(response));
  const size_t n = scales.size();
  std::vector<double> centres, inverses;
  for (const auto& [centre, spread] : scales) {
    centres.push_back(centre);
    inverses.push_back(spread > 0 ? 1 / spread : 0);
  }
  for (size_t first = 0; first < data.values.size(); first += n + 1) {
    double* row = &data.values[first];
    std::copy(row + response + 1, row + n + 1, row + response);
    for (size_t j = 0; j < n; ++j) row[j] = (row[j] - centres[j]) * inverses[j] * unit;
    row[n] = unit;
  }
  return scales;
}

}  // namespace lprisk::models
