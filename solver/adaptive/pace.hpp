// The length of the steps in x, read from the path itself. All distances are in the prox function.
//
// As in AdaGrad-norm, a step is a distance, the stride, over the root of the summed squared
// directions. The stride is at most a share of the reach: how far x has been from its start (DoG:
// Ivgi, Hinder and Carmon, 2023). Under that limit it is set once a period, by how far x strayed
// beside a free random walk with the same steps. Further means drift, and longer steps. Much less
// far means that x is held by curvature or a kink, where shorter steps are more accurate.
#pragma once

#include <cstddef>

namespace lprisk::detail {

/// What the steps in x need to know of F.
struct LossScale {
  double spread = 0;  ///< A change in F that changes the tail's weights markedly.
  double rarity = 1;  ///< How many calls are worth one of a light-tailed F.
  bool noisy = true;  ///< False if F varies mostly because x moves.
};

/// The distances that a stride should lie between.
struct Room {
  double rounding = 0;  ///< Of x.
  double across = 0;    ///< The domain.
};

class Pace {
 public:
  explicit Pace(std::size_t dimension) : dimension_(static_cast<double>(dimension)) {}

  LossScale loss;
  /// Directions are divided by this, so that their squares neither overflow nor fade away.
  double unit = 0;

  /// Counts a batch, in which one call's direction had about this dual norm.
  void count(double batch, double size);
  /// Whether there have been enough directions to begin.
  [[nodiscard]] bool ready() const;
  [[nodiscard]] bool begun() const { return stride_ > 0; }
  void begin(const Room& room);

  /// The length of the next step, whose direction has this dual norm. `gain` is what the last step
  /// gained by the new direction's account.
  [[nodiscard]] double length(double batch, double size, double gain);
  /// The last step was too long.
  void shorten(double gain);
  /// Records what that step gained by its own direction's account.
  void stepped(double length, double gain);
  /// Records the distances of x from its start, and from where the period began.
  void measure(double from_start, double from_period);
  /// A new metric has multiplied those two distances by these ratios.
  void rescale(double from_start, double from_period);

  [[nodiscard]] bool period_over() const;
  /// Sets the next stride, and may lower the unit. Returns the share of the pressure to keep.
  [[nodiscard]] double end_period(const Room& room);

 private:
  struct Period {
    double calls = 0;
    double steps = 0;
    double strides = 0;   ///< The sum of those that its steps came to.
    double squares = 0;   ///< Of the dual norms of its calls.
    double walked = 0;    ///< The summed squared lengths of its moves.
    double strayed = 0;   ///< The summed squared distances from its start,
    double measures = 0;  ///< and their number.
  };
  struct Step {
    double rate = 0;  ///< Length for each call.
    double stride = 0;
    double gain = 0;
  };

  /// The mean squared dual norm of a call.
  [[nodiscard]] double level() const { return (earlier_squares_ + period_.squares) / calls_; }
  [[nodiscard]] double natural_stride(const Room& room) const;
  [[nodiscard]] double wanted_straying() const;
  [[nodiscard]] double quiet_rate(double gain);
  [[nodiscard]] double follow_falling_directions();

  double dimension_;
  double calls_ = 0;
  double earlier_squares_ = 0;
  double fallen_ = 1;  ///< The unit, beside the first.
  double reach_ = 0;
  double least_reach_ = 0;
  double stride_ = 0;
  double period_stride_ = 0;  ///< As the period began.
  double load_ = 0;           ///< The mean gain of a step that is owed to noise, for a rate of 1.
  int overshoots_ = 0;        ///< In a row.
  Period period_;
  Step last_;
};

}  // namespace lprisk::detail
