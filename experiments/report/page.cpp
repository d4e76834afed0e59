#include <embedded/page_style.hpp>
#include <fmt/format.h>

#include <lprisk/experiments/report/page.hpp>

namespace lprisk::experiments {
namespace {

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

// It starts open if it holds a failure.
std::string folded(const std::string& summary, const std::string& html) {
  const bool failed = html.find("<tr class=\"FAILS\">") != std::string::npos;
  return fmt::format("<details{}><summary>{}</summary>\n{}</details>\n", failed ? " open" : "",
                     escape(summary), html);
}

std::string main_statements(const std::vector<Section>& sections) {
  std::string rows;
  for (const Section& section : sections) {
    for (const Claim& claim : section.claims) {
      if (claim.statement().empty()) continue;
      std::string controls;
      for (const Control& control : claim.controls()) {
        if (!controls.empty()) controls += ", ";
        controls += control.name;
        if (control.check.verdict != Verdict::fails) controls += " (" + outcome(control) + ')';
      }
      rows += fmt::format(
          "<tr class=\"{1}\"><td>{0}<br><small>{2}; predicted {6}</small></td><td><b>{1}</b></td>"
          "<td>{3}</td><td>{4}</td><td><a href=\"#{5}\">{5}</a></td></tr>\n",
          escape(claim.statement()), to_string(claim.verdict()), escape(claim.text()),
          escape(claim.measured()), escape(controls), section.study.name,
          escape(claim.predicted()));
    }
  }
  return "<div class=\"table\"><table class=\"main\">\n<tr><th>statement</th><th>verdict</th>"
         "<th>measured</th><th>controls that fail</th><th>figure</th></tr>\n" +
         rows + "</table></div>\n";
}

std::string verification_table(const std::vector<Statement>& statements) {
  if (statements.empty()) return "<p>Skipped: no --verification file.</p>\n";
  std::vector<Line> lines{
      {"statement", "kind", "cases", "tightness", "controls rejected", "smoke tests", "verdict"}};
  for (const Statement& s : statements) {
    lines.push_back({s.name, s.kind, std::to_string(s.cases),
                     s.tightness ? fmt::format("{:.3f}", *s.tightness) : "",
                     s.controls > 0 ? fmt::format("{} of {}", s.controls_rejected, s.controls) : "",
                     s.smoke_tests > 0 ? std::to_string(s.smoke_tests) : "",
                     std::string(s.passed ? "passes" : to_string(Verdict::fails))});
  }
  return folded(fmt::format("{} statements", statements.size()), html_table(lines));
}

}  // namespace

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
        escape(study.caption), escape(command),
        folded(tally(claims), html_table(claim_lines(claims))));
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
no plots or experiments. These are its main statements, each with a measurement.</p>
{}<p><b>{}</b> A claim about an algorithm holds only if a control, which is a broken or a simpler
method, fails it. Without one it is only reported. A claim is unclear if its estimate misses the
prediction by no more than chance explains. In the figures, marks come from running a method, and
bands, bars and brackets are 95% intervals.</p>
<nav>{}<a href="#verification">verification</a> &middot; <a href="#manifest">manifest</a></nav>
{}<h2 id="verification">Verification</h2>
<p>Property tests of the paper's statements, by <code>make verify</code>. Tightness is the largest
ratio of left side to right side that was seen. A control is a planted fault that a check must
reject, and a smoke test is a check that a broken method would pass too. Testing is not proof.</p>
{}<h2 id="manifest">Manifest</h2>
{}</body>
</html>
)",
                     embedded::page_style, main_statements(sections), tally(all_claims(sections)),
                     contents, body, verification_table(statements),
                     folded("What this run was made with", html_table(made_with)));
}

}  // namespace lprisk::experiments
