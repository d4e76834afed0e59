// The turnover and the gross exposure bend where a weight passes its holding, or 0. Cutting the
// weight's range there, with a variable for each piece, makes both linear. Filled out of order, the
// pieces overstate them, which never helps: so the optimum, and any bound on it, is the same.
#pragma once

#include <lprisk/apps/models/portfolio/rules.hpp>

namespace lprisk::models {

/// Each weight is the sum of its asset's pieces. With nothing to cut, the pieces are the weights.
class Pieces {
 public:
  /// The bounds that the region's rules set on single assets become the pieces' own.
  explicit Pieces(const Region& region);

  /// Filled in order, from the point of the asset's range that is nearest to 0.
  [[nodiscard]] std::vector<double> cut(ConstVector weights) const;
  [[nodiscard]] std::vector<double> join(ConstVector x) const;

  /// The rule's coefficients on pieces that sum to 1.
  [[nodiscard]] std::vector<double> coefficients(const Rule& rule) const;
  /// The simplest domain that keeps these rules. Null if no point does.
  [[nodiscard]] std::unique_ptr<const Domain> domain(const std::vector<Rule>& rules) const;
  /// The losses of the pieces, with `rate` times the turnover added. Empty if those are `losses`.
  [[nodiscard]] std::optional<Scenarios> table(const Scenarios& losses, double rate) const;

 private:
  /// Its value is the weight, clamped to [low, high], less the origin.
  struct Piece {
    std::size_t asset;
    double low, high, origin;
  };
  void add(std::size_t asset, double low, double high, std::vector<double> bends);
  /// The sum of |weight - from|, as coefficients. The budget carries its constant term.
  [[nodiscard]] std::vector<double> distance_from(ConstVector from) const;

  std::vector<Piece> pieces_;
  std::vector<double> lower_, upper_;  ///< Of the weights.
  std::vector<double> turnover_, gross_;
};

}  // namespace lprisk::models
