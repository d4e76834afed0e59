#include <algorithm>

#include <fmt/format.h>

#include <lprisk/experiments/report/claims_table.hpp>

namespace lprisk::experiments {

std::string outcome(const Control& control) {
  if (control.check.verdict == Verdict::fails) return "fails";
  return control.check.verdict == Verdict::holds ? "passes too" : "undecided";
}

std::vector<Line> claim_lines(const std::vector<Claim>& claims) {
  std::vector<Line> lines{{"claim", "predicted", "measured [95% interval]", "verdict"}};
  for (const Claim& claim : claims) {
    lines.push_back({claim.text(), claim.predicted(), claim.measured(),
                     std::string(to_string(claim.verdict()))});
    for (const Control& control : claim.controls()) {
      lines.push_back({"  control: " + control.name, control.check.predicted,
                       control.check.measured, '(' + outcome(control) + ')'});
    }
  }
  return lines;
}

std::vector<Claim> all_claims(const std::vector<Section>& sections) {
  std::vector<Claim> claims;
  for (const Section& section : sections) {
    claims.insert(claims.end(), section.claims.begin(), section.claims.end());
  }
  return claims;
}

std::string tally(const std::vector<Claim>& claims) {
  const auto count = [&](Verdict verdict) {
    return std::count_if(claims.begin(), claims.end(),
                         [&](const Claim& claim) { return claim.verdict() == verdict; });
  };
  return fmt::format("Claims: {} hold, {} unclear, {} fail. Findings reported: {}.",
                     count(Verdict::holds), count(Verdict::unclear), count(Verdict::fails),
                     count(Verdict::reported));
}

std::string claims_text(const std::vector<Section>& sections) {
  std::vector<std::size_t> widths(4);
  for (const Line& line : claim_lines(all_claims(sections))) {
    for (std::size_t j = 0; j < line.size(); ++j) widths[j] = std::max(widths[j], line[j].size());
  }
  const auto text_of = [&](const Line& line) {
    return fmt::format("  {:{}}  {:{}}  {:{}}  {}\n", line[0], widths[0], line[1], widths[1],
                       line[2], widths[2], line[3]);
  };
  std::string text = text_of(claim_lines({})[0]);
  for (const Section& section : sections) {
    text += section.study.name + '\n';
    const std::vector<Line> lines = claim_lines(section.claims);
    for (std::size_t i = 1; i < lines.size(); ++i) text += text_of(lines[i]);
  }
  return text + '\n' + tally(all_claims(sections)) + '\n';
}

}  // namespace lprisk::experiments
