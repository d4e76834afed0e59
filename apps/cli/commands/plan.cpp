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
    declare_risk(flags, request_.risk);
    flags.number({"--eps", "E", "The error to reach (0.1)"}, request_.eps);
    flags.number({"--alpha", "A", "The chance that the search fails (0.1)"}, request_.alpha);
    flags.number({"--alpha0", "A", "The chance that y0 is too far off (min(alpha, 1 - alpha) / 2)"},
                 request_.alpha0);
    flags.number({"--zstar", "Z", "A known lower bound on z* (0)"}, request_.z_star);
    flags.number({"--z", "Z", "Evaluate M_z, T and the calls here (the least z visited)"},
                 request_.z);

    flags.section("Constants, with f = E F and G = (F - f)_+^p");
    flags.number({"--lf", "L", "L_f, a bound on |f'| (1)"}, request_.constants.lf);
    flags.number({"--dx", "D", "D_X, the domain's diameter (1)"}, request_.constants.dx);
    flags.number({"--sigma-f", "S", "sigma_f, with E |F' - f'|^2 <= sigma_f^2 (1)"},
                 request_.constants.sigma_f);
    flags.number({"--beta", "B", "beta, with E (F - f)^2 <= beta^2 (1)"}, request_.constants.beta);
    flags.number({"--mf", "M", "M_f, with E (F - f)_+^(2p) <= M_f^(2p) (1)"},
                 request_.constants.mf);
    flags.number({"--lg", "L", "L_G, with E |G'|^2 <= L_G^2 (1)"}, request_.constants.lg);
    flags.number({"--dv2", "D", "The largest prox distance from the start (0.5)"},
                 request_.constants.dv2);

    flags.section("Light tails, for Theorem 3 (by default the least that the constants allow)");
    flags.number({"--sigma1", "S", "For F' (sqrt(L_f^2 + sigma_f^2))"}, request_.sigmas[0]);
    flags.number({"--sigma2", "S", "For F - f (beta)"}, request_.sigmas[1]);
    flags.number({"--sigma3", "S", "For G' (L_G)"}, request_.sigmas[2]);
    flags.number({"--sigma4", "S", "For (F - f)_+^p (M_f)"}, request_.sigmas[3]);

    flags.section("Output");
    flags.toggle("--json", "Print one JSON object", json_);
    flags.toggle("--quiet", "No notes", quiet_);
  }

  void run() override {
    const Plan plan{models::plan(request_), *this};
    print_result(json_ ? to_json(plan) : to_text(plan));
    if (!quiet_ && std::count(request_.sigmas.begin(), request_.sigmas.end(), std::nullopt) > 0) {
      fmt::print(stderr,
                 "Theorem 3 needs light tails. Its figures are optimistic: each of --sigma1 to "
                 "--sigma4\nthat was not given is the least that the other constants allow.\n");
    }
  }

 private:
  models::PlanRequest request_;
  bool json_ = false;
  bool quiet_ = false;
};

}  // namespace

std::unique_ptr<Command> plan_command() { return std::make_unique<Planner>(); }

}  // namespace lprisk::cli
