// The state that the stages of the exact method share: the best point, the best bound, the budget.
#pragma once

#include <lprisk/solver/domains/projection/projection.hpp>
#include <lprisk/solver/exact/duality.hpp>

namespace lprisk::detail {

/// Thrown when a limit is reached, and caught by solve_exact. The search stays valid.
struct Halt {
  Status status;
};

class Search {
 public:
  /// Evaluates the start, whatever the limits. Throws InvalidInput unless the domain is a polytope
  /// or a Ball. To the caller, the objective is `unit` times the instance's.
  Search(const Instance& instance, const Options& options, Monitor& monitor, double unit = 1);
  /// For a linear problem that only helps the outer one. It spends the same budget, may throw Halt,
  /// and records nothing, since its bounds are not the outer problem's.
  Search(const Instance& instance, Search& outer, std::vector<double> start, double aim);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// Null for a Ball.
  [[nodiscard]] const Projector* polytope() const { return polytope_ ? &*polytope_ : nullptr; }
  /// The start's evaluation. Call it before visit(), and only once.
  [[nodiscard]] Evaluation take_start() { return std::move(start_); }
  [[nodiscard]] const std::vector<double>& best() const { return best_.x; }
  [[nodiscard]] const Bound& bound() const { return bound_; }
  [[nodiscard]] double gap() const { return best_.value.objective - bound_.value; }
  /// The gap at which to stop.
  [[nodiscard]] double aim() const { return eps_.value_or(1e-8 * spread()); }
  /// The gap that counts as optimal: by default 100 times the aim where there are kinks.
  [[nodiscard]] double tolerance() const;
  [[nodiscard]] bool finished() const { return gap() <= aim(); }

  /// Counts passes over the table that are about to be made, or throws Halt.
  void charge(std::uint64_t passes = 1);
  /// The nearest feasible point. Coordinates at a bound stay there if they can.
  [[nodiscard]] std::vector<double> feasible(std::vector<double> x) const;
  /// Evaluates a feasible point, and keeps it and its bound if they are the best so far. A point
  /// that is `preferred` is also kept if its own gap meets the aim.
  Evaluation visit(std::vector<double> x, bool preferred = false);
  /// The same, for a point that the caller has evaluated.
  void consider(const Evaluation& evaluation, bool preferred = false);
  void offer(const Bound& bound);
  /// Ends an iteration.
  void record();

  /// How much the loss can be expected to vary over the domain. Once measured, it gives the spread
  /// a floor, for problems in which the loss can be constant.
  double loss_scale();
  /// `halt` is why the stages were cut short, if they were.
  [[nodiscard]] Result result(std::optional<Status> halt) const;

 private:
  [[nodiscard]] Options inner_options(std::vector<double> start, double aim);
  [[nodiscard]] bool affords(std::uint64_t passes) const;
  [[nodiscard]] double spread() const;
  [[nodiscard]] bool has_kinks() const;

  const Instance& instance_;
  double unit_;
  std::optional<double> eps_;
  std::optional<std::uint64_t> max_calls_;
  Monitor& monitor_;
  std::optional<Projector> polytope_;
  struct {
    std::vector<double> x;
    RiskValue value;
    double deviation = 0;
  } best_;
  Evaluation start_;
  Bound bound_;
  std::optional<double> scale_;
  double ordinary_loss_ = 0;  ///< Measured with the scale, and at most that.
  bool inner_ = false;
  double allowance_ = 1;  ///< An inner search's tolerance, in aims.
};

/// The proof that a bound gives for a point with this objective.
[[nodiscard]] Proof make_proof(const Instance& instance, const Bound& bound, double objective);

}  // namespace lprisk::detail
