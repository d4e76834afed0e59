#include <algorithm>

#include <embedded/page_style.hpp>
#include <fmt/format.h>

#include <lprisk/experiments/report/page.hpp>

namespace lprisk::experiments {
namespace {

using Line = std::vector<std::string>;

// Writes each of the `special` bytes by `code`, which takes its number.
std::string encode(std::string_view text, std::string_view special,
                   fmt::format_string<unsigned> code) {
  std::string result;
  for (const char c : text) {
    if (special.find(c) == std::string_view::npos) {
      result += c;
    } else {
      result += fmt::format(code, static_cast<unsigned>(c));
    }
  }
  return result;
}

std::string escape(std::string_view text) { return encode(text, "&<>\"'", "&#{};"); }

std::string svg_address(std::string_view svg) {
  return "data:image/svg+xml;charset=utf-8," + encode(svg, "%#&<>\"\t\r\n", "%{:02X}");
}

// The first line is the header. A row takes its last cell as its class, if that is a bad verdict.
std::string html_table(const std::vector<Line>& lines) {
  std::string html = "<div class=\"table\"><table>\n";
  for (const Line& line : lines) {
    const bool bad =
        line.back() == to_string(Verdict::fails) || line.back() == to_string(Verdict::unclear);
    html += bad ? fmt::format("<tr class=\"{}\">", line.back()) : "<tr>";
    for (const std::string& cell : line) {
      html += fmt::format("<{0}>{1}</{0}>", &line == lines.data() ? "th" : "td", escape(cell));
    }
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::vector<Line> claim_lines(const std::vector<Claim>& claims) {
  std::vector<Line> lines{{"claim", "predicted", "measured [95% interval]", "verdict"}};
  for (const Claim& claim : claims) {
    lines.push_back(
        {claim.text, claim.predicted, claim.measured, std::string(to_string(claim.verdict))});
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
                         [&](const Claim& claim) { return claim.verdict == verdict; });
  };
  return fmt::format("Claims: {} hold, {} unclear, {} fail. Findings reported: {}.",
                     count(Verdict::holds), count(Verdict::unclear), count(Verdict::fails),
                     count(Verdict::reported));
}

std::string verification_table(const std::vector<Statement>& statements) {
  if (statements.empty()) return "<p>Skipped: no --verification file.</p>\n";
  std::vector<Line> lines{{"statement", "kind", "cases", "tightness", "verdict"}};
  for (const auto& [name, kind, cases, tightness, passed] : statements) {
    lines.push_back({name, kind, std::to_string(cases),
                     tightness ? fmt::format("{:.3f}", *tightness) : "",
                     std::string(passed ? "passes" : to_string(Verdict::fails))});
  }
  return html_table(lines);
}

}  // namespace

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

std::string report_page(const std::vector<Section>& sections,
                        const std::vector<Statement>& statements, const Manifest& manifest,
                        const std::filesystem::path& folder) {
  std::string contents;
  std::string body;
  for (const auto& [study, table, claims, command] : sections) {
    contents += fmt::format("<a href=\"#{0}\">{0}</a> &middot; ", study.name);
    body += fmt::format(
        "<h2 id=\"{0}\">{1}</h2>\n<figure><img alt=\"{1}\" src=\"{2}\">\n"
        "<figcaption>{3}</figcaption></figure>\n<pre>{4}</pre>\n{5}",
        study.name, escape(study.title), svg_address(read_file(folder / (study.name + ".svg"))),
        escape(study.caption), escape(command), html_table(claim_lines(claims)));
  }
  std::vector<Line> made_with{{"item", "value"}};
  for (const auto& [name, value] : manifest) made_with.push_back({name, value});
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>lprisk: measurements beside the paper's bounds</title>
<style>{}</style>
</head>
<body>
<h1>lprisk: measurements beside the paper's bounds</h1>
<p><i>Nearly Optimal L<sub>p</sub> Risk Minimization</i> (Jia, Lan and Zhang) proves bounds, and has
no plots or experiments. In the figures below, marked points come from running a method, and bands
and bars are 95% intervals unless a caption says otherwise.</p>
<p><b>{}</b> A claim is unclear if its estimate misses the prediction by no more than chance
explains. A finding has no verdict.</p>
<nav>{}<a href="#verification">verification</a> &middot; <a href="#manifest">manifest</a></nav>
{}<h2 id="verification">Verification</h2>
<p>Property tests of the paper's statements, by <code>make verify</code>. Tightness is the largest
ratio of left side to right side that was seen. Testing is not proof.</p>
{}<h2 id="manifest">Manifest</h2>
{}</body>
</html>
)",
                     embedded::page_style, tally(all_claims(sections)), contents, body,
                     verification_table(statements), html_table(made_with));
}

}  // namespace lprisk::experiments
