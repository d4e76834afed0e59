#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include <fmt/format.h>

#include <lprisk/apps/models/fit.hpp>
#include <lprisk/apps/models/whitening.hpp>

namespace lprisk::models {
namespace {

// value = centre + spread * standardised value. A constant has spread 0.
struct Scale {
  double centre = 0;
  double spread = 1;
};

Scale scale_of(const Law& law) {
  const double centre = theory::mean(law);
  std::vector<double> distances(law.values.begin(), law.values.end());
  for (double& distance : distances) distance = std::abs(distance - centre);
  const double spread = theory::upper_norm({distances, law.probabilities}, 0, 2);
  return {centre, spread > 1e-15 * std::abs(centre) ? spread : 0};
}

// 1.345 standard deviations keep 95% of least squares' efficiency under Gaussian noise, for which
// the median absolute deviation is 0.6745 of one.
double default_delta(const Law& response, double spread) {
  const double median = quantiles(response, {0.5})[0];
  std::vector<double> distances(response.values.begin(), response.values.end());
  for (double& distance : distances) distance = std::abs(distance - median);
  const double deviation = quantiles({distances, response.probabilities}, {0.5})[0];
  return 1.345 * (deviation > 0 ? deviation / 0.6745 : spread);
}

void to_labels(std::vector<double>& response, const std::string& name) {
  const std::set<double> classes(response.begin(), response.end());
  if (classes.size() != 2) {
    throw InvalidInput(
        fmt::format("the logistic and hinge losses need a response with two classes, but '{}' "
                    "takes {} different value{}",
                    name, classes.size(), classes.size() == 1 ? "" : "s"));
  }
  for (double& value : response) value = value == *classes.begin() ? -1 : 1;
}

// For the squared loss, the optimum's residuals have a mean square of at most h* <= h(0), so its
// predictions lie within 1 + sqrt(h(0)) of 0. The other losses have no such bound: they get twice
// that, or for classes a root mean square margin of 64, far past where probabilities saturate.
double default_radius(Loss::Kind loss, const Law& centred, double spread, const Risk& risk) {
  if (loss == Loss::Kind::logistic || loss == Loss::Kind::hinge) return 64;
  std::vector<double> squares(centred.values.begin(), centred.values.end());
  for (double& value : squares) value = std::pow(value / spread, 2);
  const double bound = 1 + std::sqrt(evaluate(risk, {squares, centred.probabilities}).objective);
  return loss == Loss::Kind::squared ? 1.05 * bound : 2 * bound;
}

// The map between x and the model in the data's units.
struct Coordinates {
  std::vector<Scale> features;
  Scale response;
  std::optional<Whitening> whitening;

  [[nodiscard]] std::size_t dimension() const {
    return (whitening ? whitening->rank : features.size()) + 1;
  }

  // The rows a for which a . x is the prediction, less the response's centre.
  [[nodiscard]] std::vector<double> design(ConstVector standardised, std::size_t rows) const {
    const std::size_t n = features.size();
    const std::size_t last = dimension() - 1;
    std::vector<double> entries(rows * dimension());
    for (std::size_t i = 0; i < rows; ++i) {
      double* row = &entries[i * dimension()];
      for (std::size_t j = 0; j < n; ++j) {
        const double value = response.spread * standardised[i * n + j];
        if (whitening) {
          for (std::size_t k = 0; k < last; ++k) row[k] += value * whitening->matrix[j * last + k];
        } else {
          row[j] = value;
        }
      }
      row[last] = response.spread;
    }
    return entries;
  }

  std::vector<double> operator()(ConstVector x) const {
    const std::size_t last = dimension() - 1;
    std::vector<double> model(features.size() + 1);
    model.back() = response.centre + response.spread * x[last];
    for (std::size_t j = 0; j < features.size(); ++j) {
      if (features[j].spread == 0) continue;
      double standardised = whitening ? 0 : x[j];
      for (std::size_t k = 0; whitening && k < last; ++k) {
        standardised += whitening->matrix[j * last + k] * x[k];
      }
      model[j] = standardised * response.spread / features[j].spread;
      model.back() -= model[j] * features[j].centre;
    }
    return model;
  }

  [[nodiscard]] double rounding(ConstVector x) const {
    const std::vector<double> model = (*this)(x);
    double terms = 0;
    for (std::size_t j = 0; j < features.size(); ++j) {
      terms += std::abs(model[j]) * (std::abs(features[j].centre) + features[j].spread);
    }
    return std::numeric_limits<double>::epsilon() * terms / response.spread;
  }
};

// Standardises the features where they lie, closing the gap that the response leaves.
std::vector<Scale> standardise(Data& data, std::size_t response, ConstVector probabilities) {
  std::vector<Scale> scales;
  for (std::size_t j = 0; j < data.columns(); ++j) {
    if (j != response) scales.push_back(scale_of({data.column(j), probabilities}));
  }
  std::size_t kept = 0;
  for (std::size_t cell = 0; cell < data.values.size(); ++cell) {
    if (cell % data.columns() == response) continue;
    const auto [centre, spread] = scales[kept % scales.size()];
    data.values[kept++] = spread > 0 ? (data.values[cell] - centre) / spread : 0;
  }
  data.values.resize(kept);
  data.names.erase(data.names.begin() + static_cast<std::ptrdiff_t>(response));
  return scales;
}

const Ball& ball_of(const Problem& fit) { return dynamic_cast<const Ball&>(*fit.domain); }

}  // namespace

Problem fit(Data data, const Regression& regression, const Risk& risk) {
  if (regression.radius) detail::require_positive("--radius", *regression.radius);
  if (regression.delta) detail::require_positive("--delta", *regression.delta);
  std::vector<double> response = data.column(regression.response);
  const Scenarios checked(1, response, {}, {}, data.probabilities);
  const Law law{response, checked.probabilities()};

  Coordinates coordinates;
  Loss loss{.kind = regression.loss};
  double intercept = 0;
  if (loss.kind == Loss::Kind::logistic || loss.kind == Loss::Kind::hinge) {
    to_labels(response, data.names[regression.response]);
    const double balance = std::clamp(theory::mean(law), -1 + 1e-9, 1 - 1e-9);
    if (loss.kind == Loss::Kind::logistic) intercept = 2 * std::atanh(balance);  // The log odds.
  } else {
    Scale& scale = coordinates.response = scale_of(law);
    if (scale.spread == 0) scale.spread = 1;
    for (double& value : response) value -= scale.centre;
    if (loss.kind == Loss::Kind::huber) {
      loss.delta = regression.delta ? *regression.delta : default_delta(law, scale.spread);
    }
  }

  coordinates.features = standardise(data, regression.response, law.probabilities);
  if (!regression.radius) {
    coordinates.whitening = whiten(data.values, data.columns(), law.probabilities);
  }
  std::vector<double> centre(coordinates.dimension());
  centre.back() = intercept;
  const double radius = regression.radius
                            ? *regression.radius
                            : default_radius(loss.kind, law, coordinates.response.spread, risk);

  std::string name = "intercept";
  while (std::count(data.names.begin(), data.names.end(), name) > 0) name += '_';
  data.names.push_back(name);
  std::vector<double> entries = coordinates.design(data.values, response.size());
  return {.scenarios = Scenarios(centre.size(), std::move(entries), loss, std::move(response),
                                 std::move(data.probabilities)),
          .domain = std::make_unique<Ball>(centre, radius),
          .names = std::move(data.names),
          .decisions = std::move(coordinates)};
}

bool ball_binds(const Problem& fit, ConstVector x) {
  const std::vector<double> centre = fit.domain->centre();
  double distance = 0;
  for (std::size_t j = 0; j < x.size(); ++j) distance = std::hypot(distance, x[j] - centre[j]);
  return distance >= 0.98 * ball_of(fit).radius();
}

bool coefficients_cancel(const Problem& fit, ConstVector x) {
  const auto* coordinates = fit.decisions.target<Coordinates>();
  return coordinates != nullptr && coordinates->rounding(x) > 1e-5;
}

void widen_ball(Problem& fit, double factor) {
  fit.domain = std::make_unique<Ball>(fit.domain->centre(), factor * ball_of(fit).radius());
}

}  // namespace lprisk::models
