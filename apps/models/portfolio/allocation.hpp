// A portfolio and all that is reported of it, in the assets' own terms.
#pragma once

#include <lprisk/apps/models/portfolio/mandate.hpp>

namespace lprisk::models {

/// Where a portfolio stands against a group, a linear limit, or its limit on the gross exposure,
/// the turnover or the mean return.
struct Standing {
  std::string name;
  double value = 0;
  double low = 0;  ///< Either end may be infinite.
  double high = 0;
  /// The value is at an end, to within 1e-6 of the limit's largest coefficient.
  bool binds = false;
};

struct Trading {
  std::vector<double> trades;  ///< Each weight less its holding.
  double turnover = 0;
  double cost = 0;  ///< It has already come off the mean return.
};

struct Ratio {
  double value = 0;
  /// No allowed portfolio has a higher ratio. Empty if the run was cut short, or only scored.
  std::optional<double> bound = std::nullopt;
};

/// By the usual convention, and not from yearly returns: the mean is scaled by the periods, and the
/// semideviation and the ratio by their root. The cost of trading is scaled with the mean.
struct Yearly {
  double periods = 0;
  double mean_return = 0;
  double semideviation = 0;
  std::optional<double> ratio = std::nullopt;
};

struct Allocation {
  /// x holds the weights, the figures are net of costs, and the warnings include the mandate's.
  Result result;
  double gross = 0;  ///< The sum of |weight|.
  std::vector<Standing> limits = {};
  std::optional<Trading> trading = std::nullopt;  ///< With holdings.
  std::optional<Ratio> ratio = std::nullopt;      ///< With max_ratio.
  std::optional<Yearly> yearly = std::nullopt;    ///< With periods_per_year.
};

/// Works out the rest from a result whose x holds the weights.
[[nodiscard]] Allocation allocation_of(Result result, const Mandate& mandate,
                                       ConstVector mean_losses);

struct FrontierPoint : Allocation {
  double min_return = 0;
};

/// The first point, standing for the whole frontier: with the effort and the warnings of all, the
/// status of any that fell short, and no guarantee unless each has one.
[[nodiscard]] Allocation summary_of(const std::vector<FrontierPoint>& frontier);

}  // namespace lprisk::models
