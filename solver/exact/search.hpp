// The state that the stages of the exact method share: the best point, the best bound, the budget.
#pragma once

#include <lprisk/solver/exact/duality.hpp>
#include <lprisk/solver/exact/projection.hpp>

namespace lprisk::detail {

/// Thrown when a limit is reached, and caught by solve_exact. The search stays valid.
struct Halt {
  Status status;
};

class Search {
 public:
  /// Evaluates the start, whatever the limits. Throws InvalidInput unless the domain is a polytope
  /// or a Ball.
  Search(const Instance& instance, const Options& options, Monitor& monitor);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// Null for a Ball.
  [[nodiscard]] const Projector* polytope() const { return polytope_ ? &*polytope_ : nullptr; }
  /// The start's evaluation. Call it before visit(), and only once.
  [[nodiscard]] Evaluation take_start() { return std::move(start_); }
  [[nodiscard]] double gap() const { return best_.value.objective - bound_.value; }
  /// The gap at which to stop.
  [[nodiscard]] double aim() const { return options_.eps.value_or(1e-8 * spread()); }
  [[nodiscard]] bool finished() const { return gap() <= aim(); }

  /// Counts passes over the table that are about to be made, or throws Halt.
  void charge(std::uint64_t passes = 1);
  /// The nearest feasible point. Coordinates at a bound stay there if they can.
  [[nodiscard]] std::vector<double> feasible(std::vector<double> x) const;
  /// Evaluates a feasible point, and keeps it and its bound if they are the best so far. A point
  /// that is `preferred` is also kept if its own gap meets the aim.
  Evaluation visit(std::vector<double> x, bool preferred = false);
  void offer(const Bound& bound);
  /// Ends an iteration.
  void record();

  /// Gives the spread a floor, for problems in which the loss can be constant.
  void set_least_spread(double spread) { least_spread_ = spread; }
  /// `halt` is why the stages were cut short, if they were.
  [[nodiscard]] Result result(std::optional<Status> halt) const;

 private:
  [[nodiscard]] double spread() const;
  [[nodiscard]] bool has_kinks() const;

  const Instance& instance_;
  const Options& options_;
  Monitor& monitor_;
  std::optional<Projector> polytope_;
  struct {
    std::vector<double> x;
    RiskValue value;
    double deviation = 0;
  } best_;
  Evaluation start_;
  Bound bound_;
  double least_spread_ = 0;
};

/// The proof that a bound gives for a point with this objective.
[[nodiscard]] Proof make_proof(const Instance& instance, const Bound& bound, double objective);

}  // namespace lprisk::detail
