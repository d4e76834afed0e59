// Portfolios, fits and orders.
#include <lprisk/apps/models/fitting.hpp>
#include <lprisk/apps/models/newsvendor.hpp>
#include <lprisk/apps/models/portfolio.hpp>
#include <lprisk/apps/python/binding/binding.hpp>

namespace lprisk::python {
namespace {

using Names = std::vector<std::string>;

models::Mandate read_mandate(Keywords& keywords) {
  models::Mandate mandate;
  keywords.read("min_weight", mandate.min_weight);
  keywords.read("max_weight", mandate.max_weight);
  keywords.read("min_return", mandate.min_return);
  keywords.read("min_risk", mandate.min_risk);
  keywords.read("target", mandate.target);
  keywords.read("holdings", mandate.holdings);
  keywords.read("trade_cost", mandate.trade_cost);
  keywords.read("max_turnover", mandate.max_turnover);
  keywords.read("max_gross", mandate.max_gross);
  keywords.read("max_ratio", mandate.max_ratio);
  keywords.read("periods_per_year", mandate.periods_per_year);
  LimitRows limits;
  keywords.read("limits", limits);
  mandate.limits = to_limits(limits);
  std::vector<std::tuple<std::string, std::vector<std::size_t>, double, double>> groups;
  keywords.read("group", groups);
  for (const auto& [name, assets, low, high] : groups) {
    mandate.groups.push_back({name, assets, low, high});
  }
  return mandate;
}

py::dict describe_allocation(const models::Allocation& a) {
  py::list limits;
  for (const models::Standing& s : a.limits) {
    limits.append(py::make_tuple(spelt_as_keywords(s.name), s.value, s.low, s.high, s.binds));
  }
  py::dict found(**to_dict(a.result), "gross"_a = a.gross, "limits"_a = limits);
  if (const auto& trading = a.trading) {
    found["trade_values"] = to_bytes(trading->trades);
    found["turnover"] = trading->turnover;
    found["cost"] = trading->cost;
  }
  if (const auto& ratio = a.ratio) {
    found["ratio"] = ratio->value;
    found["ratio_bound"] = ratio->bound;
  }
  if (const auto& y = a.yearly) {
    found["yearly"] = py::make_tuple(y->periods, y->mean_return, y->semideviation, y->ratio);
  }
  return found;
}

// One portfolio, or a frontier if there are `points`, or the score of `weights`.
py::list allocate(const py::buffer& returns, Names names, const py::object& probabilities,
                  const Names& dates, const py::dict& given) {
  Keywords keywords(given);
  std::optional<std::size_t> points;
  std::optional<Doubles> weights;
  keywords.count("points", points);
  keywords.read("weights", weights);
  if (points) {
    detail::require(*points >= 2 && *points <= 10'000, "points", static_cast<double>(*points),
                    "it must be from 2 to 10000");
  }
  models::Mandate mandate = read_mandate(keywords);
  Call call(keywords);
  models::Data data{std::move(names), {}, rows_of(probabilities)};
  const py::buffer_info buffer = returns.request();
  const auto allocations = call.run([&]() -> std::vector<models::FrontierPoint> {
    data.values = copy_rows(buffer);
    const models::Portfolio portfolio(std::move(data), std::move(mandate), dates);
    if (points) return portfolio.frontier(*points, call.risk, call.options);
    std::vector<models::FrontierPoint> one;
    one.push_back({weights ? portfolio.score(*weights, call.risk)
                           : portfolio.solve(call.risk, call.options)});
    return one;
  });
  py::list found;
  for (const models::FrontierPoint& point : allocations) {
    const py::dict described = describe_allocation(point);
    if (points) described["min_return"] = point.min_return;
    found.append(described);
  }
  return found;
}

Loss::Kind read_loss(Keywords& keywords) {
  Loss::Kind kind = Loss::Kind::squared;
  keywords.choice("loss", words::kLosses, kind);
  return kind;
}

py::bytearray losses_of(const py::buffer& predictions, const py::buffer& responses,
                        const py::dict& given) {
  Keywords keywords(given);
  Loss loss{read_loss(keywords)};
  keywords.read("delta", loss.delta);
  return to_bytes(Scenarios(1, rows_of(predictions), loss, rows_of(responses)).losses(Doubles{1}));
}

// The last name is the response's.
py::dict fit_table(const py::buffer& features, const py::buffer& response, Names names,
                   const py::object& probabilities, const py::dict& given) {
  Keywords keywords(given);
  models::Regression regression{.response = names.size() - 1};
  regression.loss = read_loss(keywords);
  keywords.read("radius", regression.radius);
  keywords.read("delta", regression.delta);
  if (regression.delta && regression.loss != Loss::Kind::huber) {
    throw InvalidInput("delta applies only to loss='huber'");
  }
  Call call(keywords);
  validate(call.risk);
  models::Data data{std::move(names), {}, rows_of(probabilities)};
  const py::buffer_info buffer = features.request();
  const Doubles last = rows_of(response);
  double delta = 0;
  py::dict found = to_dict(call.run([&] {
    data.values = copy_rows(buffer, last);
    models::Problem problem = models::fit(std::move(data), regression, call.risk);
    Result result = models::solve_fit(problem, regression, call.options,
                                      [&] { return problem.solve(call.risk, call.options); });
    result.x = problem.decisions(result.x);
    delta = problem.scenarios.loss().delta;
    return result;
  }));
  if (regression.loss == Loss::Kind::huber) found["delta"] = delta;
  return found;
}

py::dict order(const py::buffer& demand, const py::object& probabilities, const py::dict& given) {
  Keywords keywords(given);
  models::Prices prices;
  keywords.read("cost", prices.cost);
  keywords.read("price", prices.price);
  Call call(keywords);
  models::Data data{{"demand"}, rows_of(demand), rows_of(probabilities)};
  return to_dict(call.run([&] {
    const models::Problem problem = models::newsvendor(std::move(data), prices);
    Result result = problem.solve(call.risk, call.options);
    result.x = problem.decisions(result.x);
    if (const auto doubt = prices.doubt()) result.warnings.push_back(*doubt);
    return result;
  }));
}

}  // namespace

void bind_models(py::module_& module) {
  module.def("allocate", allocate);
  module.def("losses", losses_of);
  module.def("fit", fit_table);
  module.def("newsvendor", order);
}

}  // namespace lprisk::python
