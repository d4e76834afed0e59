#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include <fmt/format.h>

#include <lprisk/apps/models/fit.hpp>
#include <lprisk/apps/models/standardising.hpp>
#include <lprisk/apps/models/whitening.hpp>

namespace lprisk::models {
namespace {

double median_of(std::vector<double> values, ConstVector probabilities) {
  if (!probabilities.empty()) return quantiles({values, probabilities}, {0.5})[0];
  const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

// 1.345 standard deviations keep 95% of least squares' efficiency under Gaussian noise, for which
// the median absolute deviation is 0.6745 of one.
double default_delta(const Law& response, double spread) {
  std::vector<double> distances(response.values.begin(), response.values.end());
  const double median = median_of(distances, response.probabilities);
  for (double& distance : distances) distance = std::abs(distance - median);
  const double deviation = median_of(std::move(distances), response.probabilities);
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
  for (double& value : squares) value = (value / spread) * (value / spread);
  const double bound = 1 + std::sqrt(evaluate(risk, {squares, centred.probabilities}).objective);
  return loss == Loss::Kind::squared ? 1.05 * bound : 2 * bound;
}

// The map between x and the model in the data's units.
struct Coordinates {
  std::vector<Scale> features;
  Scale response;
  std::shared_ptr<const Whitening> whitening;  // Null if the features are only standardised.

  [[nodiscard]] std::size_t dimension() const {
    return (whitening ? whitening->rank : features.size()) + 1;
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

  const double unit = coordinates.response.spread;
  coordinates.features = standardise(data, regression.response, law.probabilities, unit);
  Design design{std::move(data.values), coordinates.features.size(), unit};
  double radius =
      regression.radius ? *regression.radius : default_radius(loss.kind, law, unit, risk);
  if (!regression.radius) {
    if (nearly_white(design, law.probabilities)) {
      radius /= std::sqrt(kLeastWhiteVariance);
    } else {
      coordinates.whitening = std::make_shared<Whitening>(whiten(design, law.probabilities));
    }
  }
  std::vector<double> centre(coordinates.dimension());
  centre.back() = intercept;

  std::string name = "intercept";
  while (std::count(data.names.begin(), data.names.end(), name) > 0) name += '_';
  data.names.push_back(name);
  return {.scenarios = Scenarios(centre.size(), std::move(design.entries), loss,
                                 std::move(response), std::move(data.probabilities)),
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
