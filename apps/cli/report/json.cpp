#include <nlohmann/json.hpp>

#include <lprisk/apps/cli/report/holdings.hpp>
#include <lprisk/apps/cli/report/json.hpp>
#include <lprisk/apps/cli/spelling.hpp>

namespace lprisk::cli {
namespace {

// It writes a number that is not finite as null.
using Json = nlohmann::ordered_json;

std::string dump(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

// The flags that were given, over the defaults in `options`. --max-calls becomes max_calls.
Json with_flags(Json options, const Flags& flags) {
  for (const auto& [flag, value] : flags.values()) {
    std::string key = flag == "FILE" ? "file" : flag.substr(flag.find_first_not_of('-'));
    std::replace(key.begin(), key.end(), '-', '_');
    options[key] = std::visit([](const auto& held) { return Json(held); }, value);
  }
  return options;
}

Json by_name(const models::Problem& problem, ConstVector values) {
  Json::object_t named;  // A list of pairs: appending skips the search for each name.
  for (std::size_t j = 0; j < values.size(); ++j) {
    named.emplace_back(problem.names[j], values[j] + 0.0);
  }
  return named;
}

Json or_null(const std::optional<double>& value) { return value ? Json(*value) : Json(); }

Json describe_point(const models::Problem& problem, ConstVector x, const RiskValue& value) {
  return {{"x", by_name(problem, problem.decisions(x))},
          {"objective", value.objective},
          {"mean", value.mean},
          {"semideviation", value.semideviation}};
}

Json describe(const std::optional<Guarantee>& guarantee) {
  if (!guarantee) return nullptr;
  return {{"theorem", guarantee->theorem},
          {"stated_in_paper", guarantee->stated_in_paper},
          {"eps", guarantee->eps},
          {"confidence", guarantee->confidence},
          {"returned_eps", guarantee->returned_eps},
          {"returned_confidence", guarantee->returned_confidence}};
}

Json describe(const CallCounts& calls) {
  return {{"start", calls.start},          {"steps", calls.steps},
          {"slopes", calls.slopes},        {"gaps", calls.gaps},
          {"replay", calls.replay},        {"selection", calls.selection},
          {"evaluation", calls.evaluation}};
}

Json describe(const models::Problem& problem, const Result& result,
              const std::vector<std::string>& earlier_warnings = {}) {
  Json json{{"status", to_string(result.status)}, {"message", spelt_as_flags(result.message)}};
  json.update(
      describe_point(problem, result.x, {result.mean, result.semideviation, result.objective}));
  json["z"] = result.z;
  json["lower_bound"] = result.proof ? Json(result.proof->lower_bound) : Json();
  json["gap"] = result.proof ? Json(result.proof->gap) : Json();
  json["guarantee"] = describe(result.guarantee);
  json["oracle_calls"] = result.calls.total();
  json["calls"] = describe(result.calls);
  json["seconds"] = result.seconds;
  json["warnings"] = earlier_warnings;
  for (const std::string& text : result.warnings) json["warnings"].push_back(spelt_as_flags(text));
  return json;
}

void add_allocation(Json& json, const models::Problem& problem, const models::Allocation& all) {
  json["gross"] = all.gross;
  json["limits"] = Json::array();
  for (const auto& [name, value, low, high, binds] : all.limits) {
    json["limits"].push_back(
        {{"name", name}, {"value", value}, {"low", low}, {"high", high}, {"binds", binds}});
  }
  if (const auto& trading = all.trading) {
    json.update({{"trades", by_name(problem, trading->trades)},
                 {"turnover", trading->turnover},
                 {"cost", trading->cost}});
  }
  if (const auto& ratio = all.ratio) {
    json.update({{"ratio", ratio->value}, {"ratio_bound", or_null(ratio->bound)}});
  }
  if (const auto& yearly = all.yearly) {
    json["yearly"] = {{"periods", yearly->periods},
                      {"mean_return", yearly->mean_return},
                      {"semideviation", yearly->semideviation},
                      {"ratio", or_null(yearly->ratio)},
                      {"scaling", yearly_scaling(*yearly)}};
  }
}

void add_portfolio(Json& json, const models::Problem& problem, const PortfolioDetails& portfolio) {
  add_allocation(json, problem, portfolio.allocation);
  for (const models::FrontierPoint& at : portfolio.frontier) {
    Json point{{"min_return", at.min_return}};
    point.update(describe(problem, at.result));
    add_allocation(point, problem, at);
    json["frontier"].push_back(std::move(point));
  }
}

void add_fit(Json& json, const models::Problem& problem, const FitDetails& fit) {
  json["response"] = fit.response;
  json["classes"] = fit.classes.empty() ? Json() : Json(fit.classes);
  json["ball_binds"] = fit.ball_binds;
  json["tail_loss"] = fit.outcome.tail_loss;
  json["risk_neutral"] = nullptr;
  if (const auto& neutral = fit.risk_neutral) {
    json["risk_neutral"] = describe_point(problem, neutral->x, neutral->value);
    json["risk_neutral"]["tail_loss"] = neutral->tail_loss;
  }
}

Json describe(const TheoremPlan& plan) {
  const auto& [request, schedule, z] = plan;
  const theory::Trajectories m = schedule.trajectories();
  Json json{{"theorem", schedule.theorem()},
            {"variant", words::name_of(words::kVariants, request.variant)},
            {"stop", words::name_of(words::kStops, request.stop)},
            {"stated_in_paper", schedule.stated_in_paper()},
            {"z", z},
            {"K", schedule.outer_iterations()},
            {"T", schedule.steps(z)},
            {"calls", schedule.calls(z)},
            {"selection_calls", schedule.selection_calls(z)}};
  if (request.variant == Variant::subgaussian) json["sigma_z"] = schedule.direction_bound(z);
  if (request.variant == Variant::rda) {
    json.update({{"m0", m.start}, {"m1", m.runs}, {"m2", m.gaps}, {"m3", m.slopes}});
  }
  return json;
}

}  // namespace

std::string to_json(const Report& report) {
  const Shared& shared = report.shared;
  Json json = describe(report.problem, report.result, shared.warnings());
  Json options{{"p", shared.risk.p}, {"c", shared.risk.c}};
  if (report.scored) {
    json["status"] = "scored";
  } else {
    options["method"] = words::name_of(words::kMethods, shared.method);
  }
  json["rows"] = report.problem.scenarios.rows();
  if (report.fit) {
    add_fit(json, report.problem, *report.fit);
    options["loss"] = report.fit->loss;
    const Loss& loss = report.problem.scenarios.loss();
    if (loss.kind == Loss::Kind::huber) options["delta"] = loss.delta;
  }
  if (report.portfolio) add_portfolio(json, report.problem, *report.portfolio);
  json["command"] = report.command.name;
  json["data"] = report.data;
  json["options"] = with_flags(std::move(options), report.command.flags);
  json["seed"] = shared.options.seed;
  json["version"] = LPRISK_VERSION;
  return dump(json);
}

std::string to_json(const Plan& plan) {
  const auto& [request, schedule, z] = plan.theorems.front();
  Json json{{"z", z},
            {"M_z", schedule.direction_bound(z)},
            {"D_V", schedule.prox_radius()},
            {"theta", schedule.theta()},
            {"b0", schedule.b0()}};
  for (const TheoremPlan& theorem : plan.theorems) json["theorems"].push_back(describe(theorem));
  for (const bool with_selection : {false, true}) {
    const std::optional<int> theorem = plan.cheapest(with_selection);
    json[with_selection ? "cheapest_with_selection" : "cheapest"] =
        theorem ? Json(*theorem) : Json();
  }
  json["command"] = plan.command.name;

  const theory::Constants& k = plan.constants;
  const theory::LightTails tails = k.light_tails.value_or(theory::LightTails{});
  json["options"] = with_flags({{"p", plan.risk.p},
                                {"c", plan.risk.c},
                                {"eps", request.eps},
                                {"alpha", request.alpha},
                                {"alpha0", request.alpha0},
                                {"zstar", request.z_star},
                                {"lf", k.lf},
                                {"dx", k.dx},
                                {"sigma_f", k.sigma_f},
                                {"beta", k.beta},
                                {"mf", k.mf},
                                {"lg", k.lg},
                                {"dv2", k.dv2},
                                {"sigma1", tails.sigma1},
                                {"sigma2", tails.sigma2},
                                {"sigma3", tails.sigma3},
                                {"sigma4", tails.sigma4}},
                               plan.command.flags);
  json["version"] = LPRISK_VERSION;
  return dump(json);
}

}  // namespace lprisk::cli
