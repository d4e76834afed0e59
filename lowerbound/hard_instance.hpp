// The hard family of Sections 4 and 5.3, with c = 1 and X = [-D/2, D/2].
// Almost every call returns the same constant, whatever x and the sign of t. With probability alpha
// a call returns a spike, and only a spike tells which end of X is the optimum.
#pragma once

#include <lprisk/solver/domains/box.hpp>
#include <lprisk/solver/oracle.hpp>
#include <lprisk/theory/constants.hpp>

namespace lprisk::lowerbound {

struct Family {
  double p = 2;
  double l = 1;   ///< L, which is L_G of every member.
  double d = 1;   ///< D, the length of X.
  double s0 = 0;  ///< Zero gives z* = 0.

  /// tau = L^(1/p) (P (D + s0))^((1-p)/p). The members are 0 < |t| < tau / 2.
  /// Throws InvalidInput for a parameter out of range.
  [[nodiscard]] double tau() const;
  /// Constants that hold for every member (Lemma 12, for any p).
  [[nodiscard]] theory::Constants constants() const;
};

class HardInstance final : public Oracle {
 public:
  /// Throws InvalidInput unless 0 < |t| < tau / 2 and alpha is above 1e-150.
  HardInstance(const Family& family, double t);

  [[nodiscard]] const Family& family() const { return family_; }
  [[nodiscard]] double t() const { return t_; }
  /// The probability of a spike.
  [[nodiscard]] double alpha() const { return alpha_; }
  [[nodiscard]] Risk risk() const { return {family_.p, 1}; }
  [[nodiscard]] Box domain() const { return {1, -family_.d / 2, family_.d / 2}; }
  /// The member at -t.
  [[nodiscard]] HardInstance mirrored() const { return {family_, -t_}; }

  [[nodiscard]] double f(double x) const { return t_ * (x_star() - x); }
  /// E (F - f)_+^p.
  [[nodiscard]] double g(double x) const;
  [[nodiscard]] double h(double x) const;
  /// h(x) - h*, without the cancellation of that difference.
  [[nodiscard]] double error(double x) const;
  [[nodiscard]] double x_star() const { return t_ > 0 ? family_.d / 2 : -family_.d / 2; }
  [[nodiscard]] double z_star() const;
  /// The least constants that hold for this member, with those of Assumption 3.
  [[nodiscard]] theory::Constants constants() const;

  /// The answer to a call at x, once it is known whether that call is a spike.
  double answer(double x, bool spike, Vector subgradient) const;
  /// The probability of a spike is exactly alpha, however small that is.
  double sample(ConstVector x, Engine& engine, Vector subgradient) const override;

 private:
  [[nodiscard]] double spike_excess(double x) const;
  [[nodiscard]] bool draw_spike(Engine& engine) const;

  Family family_;
  double t_;
  double alpha_;
  double usual_value_;
  std::uint64_t alpha_bits_;  ///< The first 64 binary digits of alpha.
};

}  // namespace lprisk::lowerbound
