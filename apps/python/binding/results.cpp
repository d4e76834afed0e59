// From the library's results and messages to Python's.
#include <lprisk/apps/python/binding/binding.hpp>

namespace lprisk::python {
namespace {

bool is_letter(std::string_view text, std::size_t i) {
  return i < text.size() && text[i] >= 'a' && text[i] <= 'z';
}

py::dict describe(const Proof& proof) {
  return py::dict("lower_bound"_a = proof.lower_bound, "gap"_a = proof.gap,
                  "scenario_weights"_a = to_bytes(proof.scenario_weights));
}

py::dict describe(const Estimate& e) {
  return py::dict("low"_a = e.low, "high"_a = e.high, "confidence"_a = e.confidence,
                  "samples"_a = e.samples);
}

py::dict describe(const GapBound& b) {
  return py::dict("gap"_a = b.gap, "confidence"_a = b.confidence, "rarest_event"_a = b.rarest_event,
                  "samples"_a = b.samples);
}

py::dict describe(const Guarantee& g) {
  return py::dict("theorem"_a = g.theorem, "stated_in_paper"_a = g.stated_in_paper, "eps"_a = g.eps,
                  "confidence"_a = g.confidence, "returned_eps"_a = g.returned_eps,
                  "returned_confidence"_a = g.returned_confidence);
}

py::dict describe(const CallCounts& c) {
  return py::dict("start"_a = c.start, "steps"_a = c.steps, "slopes"_a = c.slopes,
                  "gaps"_a = c.gaps, "replay"_a = c.replay, "selection"_a = c.selection,
                  "evaluation"_a = c.evaluation);
}

template <class Part>
py::object describe(const std::optional<Part>& part) {
  return part ? py::object(describe(*part)) : py::none();
}

}  // namespace

py::bytearray to_bytes(ConstVector values) {
  return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

std::string spelt_as_keywords(std::string_view message) {
  std::string result;
  bool in_flag = false;
  for (std::size_t i = 0; i < message.size(); ++i) {
    const bool at_word = i == 0 || message[i - 1] == ' ' || message[i - 1] == '(';
    if (at_word && message.substr(i, 2) == "--" && is_letter(message, i + 2)) {
      in_flag = true;
      i += 2;
    }
    in_flag = in_flag && (is_letter(message, i) || message[i] == '-');
    result += in_flag && message[i] == '-' ? '_' : message[i];
  }
  return result;
}

std::vector<std::string> spelt_as_keywords(std::vector<std::string> messages) {
  for (std::string& message : messages) message = spelt_as_keywords(message);
  return messages;
}

py::dict to_dict(const RiskValue& value) {
  return py::dict("objective"_a = value.objective, "mean"_a = value.mean,
                  "semideviation"_a = value.semideviation);
}

py::dict to_dict(const Result& r) {
  py::list history;
  for (const Iteration& i : r.iterations) {
    history.append(py::make_tuple(i.calls, i.seconds, i.z, i.z_low, i.z_high, i.slope, i.psi_hat,
                                  i.objective, i.lower_bound, i.gap_bound));
  }
  return py::dict(**to_dict(RiskValue{r.mean, r.semideviation, r.objective}),
                  "status"_a = to_string(r.status), "message"_a = spelt_as_keywords(r.message),
                  "values"_a = to_bytes(r.x), "z"_a = r.z, "proof"_a = describe(r.proof),
                  "estimate"_a = describe(r.estimate), "gap_bound"_a = describe(r.gap_bound),
                  "guarantee"_a = describe(r.guarantee), "calls"_a = describe(r.calls),
                  "seconds"_a = r.seconds, "warnings"_a = spelt_as_keywords(r.warnings),
                  "history"_a = history);
}

}  // namespace lprisk::python
