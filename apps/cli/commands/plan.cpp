#include <array>
#include <cmath>

#include <fmt/format.h>

#include <lprisk/apps/cli/report/json.hpp>
#include <lprisk/apps/cli/report/text.hpp>

namespace lprisk::cli {
namespace {

class Planner final : public Command {
 public:
  Planner() {
    name = "plan";
    summary = "Show the oracle calls that each theorem needs, for given constants";
    examples = {"lprisk plan --eps 0.01 --alpha 1e-6", "lprisk plan -p 3 --z 1 --json"};
    flags.section("Request");
    declare_risk(flags, risk_);
    flags.number({"--eps", "E", "The error to reach (0.1)"}, request_.eps);
    flags.number({"--alpha", "A", "The chance that the search fails (0.1)"}, request_.alpha);
    flags.number({"--alpha0", "A", "The chance that y0 is too far off (min(alpha, 1 - alpha) / 2)"},
                 alpha0_);
    flags.number({"--zstar", "Z", "A known lower bound on z* (0)"}, request_.z_star);
    flags.number({"--z", "Z", "Evaluate M_z, T and the calls here (the least z visited)"}, z_);

    flags.section("Constants, with f = E F and G = (F - f)_+^p");
    flags.number({"--lf", "L", "L_f, a bound on |f'| (1)"}, constants_.lf);
    flags.number({"--dx", "D", "D_X, the domain's diameter (1)"}, constants_.dx);
    flags.number({"--sigma-f", "S", "sigma_f, with E |F' - f'|^2 <= sigma_f^2 (1)"},
                 constants_.sigma_f);
    flags.number({"--beta", "B", "beta, with E (F - f)^2 <= beta^2 (1)"}, constants_.beta);
    flags.number({"--mf", "M", "M_f, with E (F - f)_+^(2p) <= M_f^(2p) (1)"}, constants_.mf);
    flags.number({"--lg", "L", "L_G, with E |G'|^2 <= L_G^2 (1)"}, constants_.lg);
    flags.number({"--dv2", "D", "The largest prox distance from the start (0.5)"}, constants_.dv2);

    flags.section("Light tails, for Theorem 3 (by default the least that the constants allow)");
    flags.number({"--sigma1", "S", "For F' (sqrt(L_f^2 + sigma_f^2))"}, sigmas_[0]);
    flags.number({"--sigma2", "S", "For F - f (beta)"}, sigmas_[1]);
    flags.number({"--sigma3", "S", "For G' (L_G)"}, sigmas_[2]);
    flags.number({"--sigma4", "S", "For (F - f)_+^p (M_f)"}, sigmas_[3]);

    flags.section("Output");
    flags.toggle("--json", "Print one JSON object", json_);
    flags.toggle("--quiet", "No notes", quiet_);
  }

  void run() override {
    if (z_) detail::require_positive("--z", *z_);
    request_.alpha0 = alpha0_.value_or(std::min(request_.alpha, 1 - request_.alpha) / 2);
    constants_.light_tails = {sigmas_[0].value_or(std::hypot(constants_.lf, constants_.sigma_f)),
                              sigmas_[1].value_or(constants_.beta),
                              sigmas_[2].value_or(constants_.lg),
                              sigmas_[3].value_or(constants_.mf)};

    Plan plan{*this, risk_, constants_};

    const auto add = [&](Variant variant, Stop stop) {
      request_.variant = variant;
      request_.stop = stop;
      const theory::Schedule schedule(constants_, risk_, request_);
      plan.theorems.push_back({request_, schedule, z_.value_or(schedule.z_min())});
    };
    add(Variant::plain, Stop::simple);
    add(Variant::plain, Stop::enhanced);
    add(Variant::subgaussian, Stop::simple);
    add(Variant::rda, Stop::simple);

    print_result(json_ ? to_json(plan) : to_text(plan));
    if (!quiet_ && std::count(sigmas_.begin(), sigmas_.end(), std::nullopt) > 0) {
      fmt::print(stderr,
                 "Theorem 3 needs light tails. Its figures are optimistic: each of --sigma1 to "
                 "--sigma4\nthat was not given is the least that the other constants allow.\n");
    }
  }

 private:
  Risk risk_;
  theory::Request request_;
  theory::Constants constants_;
  std::optional<double> alpha0_;
  std::optional<double> z_;
  std::array<std::optional<double>, 4> sigmas_;
  bool json_ = false;
  bool quiet_ = false;
};

}  // namespace

std::unique_ptr<Command> plan_command() { return std::make_unique<Planner>(); }

}  // namespace lprisk::cli
