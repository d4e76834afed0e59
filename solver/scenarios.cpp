#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include <lprisk/solver/kernels/vectors.hpp>
#include <lprisk/solver/scenarios.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk {
namespace {

void require_one_per_row(const char* what, std::size_t size, std::size_t rows) {
  if (size != rows) throw InvalidInput(fmt::format("{} {} for {} scenarios", size, what, rows));
}

void validate(const Loss& loss, ConstVector responses, std::size_t rows) {
  using enum Loss::Kind;
  if (loss.kind == linear) {
    if (!responses.empty()) throw InvalidInput("the linear loss takes no responses");
    return;
  }
  require_one_per_row("responses", responses.size(), rows);
  if (loss.kind == huber) detail::require_positive("delta", loss.delta);
  if (loss.kind == newsvendor) {
    detail::require_nonnegative("cost", loss.cost);
    detail::require_nonnegative("price", loss.price);
  }
  const bool labels = loss.kind == logistic || loss.kind == hinge;
  for (std::size_t i = 0; i < rows; ++i) {
    if (labels ? std::abs(responses[i]) != 1 : !std::isfinite(responses[i])) {
      throw InvalidInput(fmt::format("the response of scenario {} is {}, but it must be {}", i + 1,
                                     responses[i], labels ? "-1 or 1" : "finite"));
    }
  }
}

void normalise(std::vector<double>& weights, std::size_t rows) {
  if (weights.empty()) return;
  require_one_per_row("probabilities", weights.size(), rows);
  for (std::size_t i = 0; i < rows; ++i) {
    if (!(std::isfinite(weights[i]) && weights[i] >= 0)) {
      throw InvalidInput(
          fmt::format("the probability of scenario {} is {}, but it must be finite and at least 0",
                      i + 1, weights[i]));
    }
  }
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  detail::require_positive("the sum of the probabilities", total);
  for (double& weight : weights) weight /= total;
}

}  // namespace

double Loss::value(double u, double b) const {
  const double distance = std::abs(u - b);
  switch (kind) {
    case Kind::linear:
      break;
    case Kind::squared:
      return distance * distance;
    case Kind::absolute:
      return distance;
    case Kind::huber:
      return distance <= delta ? distance * distance / 2 : delta * (distance - delta / 2);
    case Kind::logistic:
      return std::max(-b * u, 0.0) + std::log1p(std::exp(-std::abs(u)));
    case Kind::hinge:
      return std::max(1 - b * u, 0.0);
    case Kind::newsvendor:
      return cost * u - price * std::min(u, b);
  }
  return u;
}

double Loss::slope(double u, double b) const {
  switch (kind) {
    case Kind::linear:
      break;
    case Kind::squared:
      return 2 * (u - b);
    case Kind::absolute:
      return std::copysign(u == b ? 0.0 : 1.0, u - b);
    case Kind::huber:
      return std::clamp(u - b, -delta, delta);
    case Kind::logistic:
      return -b / (1 + std::exp(b * u));
    case Kind::hinge:
      return b * u < 1 ? -b : 0;
    case Kind::newsvendor:
      return u < b ? cost - price : cost;
  }
  return 1;
}

Scenarios::Scenarios(std::size_t columns, std::vector<double> entries, Loss loss,
                     std::vector<double> responses, std::vector<double> weights)
    : rows_(columns == 0 ? 0 : entries.size() / columns),
      columns_(columns),
      entries_(std::move(entries)),
      loss_(loss),
      responses_(std::move(responses)),
      probabilities_(std::move(weights)) {
  if (rows_ == 0 || rows_ * columns_ != entries_.size()) {
    throw InvalidInput(fmt::format("{} entries do not fill one or more rows of {} columns",
                                   entries_.size(), columns_));
  }
  validate(loss_, responses_, rows_);
  normalise(probabilities_, rows_);
  mean_row_.resize(columns_);
  for (std::size_t i = 0; i < rows_; ++i) {
    const double probability =
        probabilities_.empty() ? 1 / static_cast<double>(rows_) : probabilities_[i];
    detail::vectors::add(probability, row(i), mean_row_);
  }
  // An entry that is not finite spoils its column's mean.
  const auto finite = [](double value) { return std::isfinite(value); };
  if (std::all_of(mean_row_.begin(), mean_row_.end(), finite)) return;
  for (std::size_t cell = 0; cell < entries_.size(); ++cell) {
    if (finite(entries_[cell])) continue;
    throw InvalidInput(fmt::format("scenario {}, column {} is {}, but it must be finite",
                                   cell / columns_ + 1, cell % columns_ + 1, entries_[cell]));
  }
}

std::vector<double> Scenarios::losses(ConstVector x) const {
  if (x.size() != columns_) {
    throw InvalidInput(fmt::format("x has {} entries for {} columns", x.size(), columns_));
  }
  std::vector<double> result(rows_);
  for (std::size_t i = 0; i < rows_; ++i) {
    const double u = std::inner_product(x.begin(), x.end(), row(i).begin(), 0.0);
    result[i] = responses_.empty() ? u : loss_.value(u, responses_[i]);
  }
  return result;
}

RiskValue evaluate(const Scenarios& scenarios, ConstVector x, const Risk& risk,
                   const Measure& measure) {
  const std::vector<double> losses = scenarios.losses(x);
  const Law law{losses, scenarios.probabilities()};
  RiskValue value = evaluate(risk, law);
  if (const auto threshold = measure.threshold) {
    detail::require(std::isfinite(*threshold), "threshold", *threshold, "it must be finite");
    value.semideviation = theory::upper_norm(law, *threshold, risk.p);
  }
  value.objective = (measure.with_mean ? value.mean : 0) + risk.c * value.semideviation;
  return value;
}

}  // namespace lprisk
