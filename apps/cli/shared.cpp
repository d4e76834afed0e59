#include <filesystem>

#include <fmt/format.h>

#include <lprisk/apps/cli/output/files.hpp>
#include <lprisk/apps/cli/report/plots.hpp>
#include <lprisk/apps/cli/shared.hpp>

namespace lprisk::cli {
namespace {

void declare_format(Flags& flags, reader::Format& format) {
  flags.choice("--delimiter", "What separates the cells", words::kDelimiters, format.delimiter);
  flags.choice("--decimal", "The decimal mark", words::kDecimalMarks, format.decimal);
  flags.toggle("--header", "The first row holds names", [&format] { format.header = true; });
  flags.toggle("--no-header", "The first row holds data", [&format] { format.header = false; });
  flags.count({"--table", "N", "Which of the file's tables to read (1)"}, format.table, 1);
  flags.count({"--skip", "N", "Pass over the first N lines"}, format.skip, 0);
  flags.text({"--encoding", "NAME", "Such as gbk, shift_jis or cp1251; iconv -l lists them"},
             format.encoding);
  flags.list({"--missing", "CODES", "Words or numbers that mark a missing value, such as -999,ND"},
             format.missing);
  flags.texts({"--where", "COLUMN=VALUE", "Use only these rows; may be repeated"}, format.where);
  flags.list({"--exclude", "A,B", "Leave out these columns or assets"}, format.exclude);
  flags.toggle("--transpose", "Each row is a series, and the header labels the periods",
               format.transpose);
}

bool same_file(const std::string& a, const std::string& b) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (a.empty() || b.empty()) return false;
  const fs::path place = fs::weakly_canonical(fs::absolute(a), error);
  return !error && place == fs::weakly_canonical(fs::absolute(b), error);
}

}  // namespace

void declare_risk(Flags& flags, Risk& risk) {
  flags.number({"-p", "P", "Order of the semideviation; larger looks further into the tail (2)"},
               risk.p);
  flags.number({"-c", "C", "Weight of the semideviation, in (0, 1] (1)"}, risk.c);
}

void Shared::declare(Flags& flags) {
  flags.section("");
  if (joins_files) {
    flags.paths(
        {"FILE", "FILE", "Tables to join by date, or - for standard input (a built-in example)"},
        file, more_files);
  } else {
    flags.text({"FILE", "FILE", "A table, or - for standard input; without it, a built-in example"},
               file);
  }

  flags.section("Risk");
  declare_risk(flags, risk);
  flags.text({"--probabilities", "COLUMN", "Each row's probability (all equal)"}, probabilities);

  flags.section("Method");
  flags.choice("--method",
               "Deterministic; the paper's loops, adaptive; or as a theorem says (exact)",
               words::kMethods, method);
  flags.choice("--variant", "How bisection and paper control the chance of failure (plain)",
               words::kVariants, options.variant);
  flags.choice("--stop", "When bisection and paper stop halving (simple)", words::kStops,
               options.stop);
  flags.number({"--eps", "E", "The error to reach in the objective"}, options.eps);
  flags.number({"--alpha", "A", "For paper: the theorem's chance of failure (0.1)"}, options.alpha);
  flags.count({"--max-calls", "N", "The most oracle calls; reading one row is one call"},
              options.max_calls, 1);
  flags.number({"--budget-scale", "S", "For paper: scales sample sizes; below 1, no guarantee (1)"},
               options.budget_scale);
  flags.number({"--time-limit", "SECONDS", "Stop then, with the best point so far"},
               options.time_limit);
  flags.count({"--seed", "S", "Seeds the sampling of bisection and paper (1)"}, options.seed, 0);
  flags.count({"--threads", "N", "Threads to use; the result does not depend on it (1)"}, threads,
              1, 1024);

  flags.section("Output");
  flags.toggle("--json", "Print one JSON object", json);
  flags.text({"--trace", "FILE", "Write each iteration as a row of CSV"}, trace);
  flags.text({"--plot", "FILE", "Draw a figure: .svg, .png or .pdf"}, plot);
  flags.toggle("--quiet", "No notes or progress; warnings and errors remain", quiet);

  flags.section("File format (detected unless given)");
  declare_format(flags, format);
}

void Shared::check(const Flags& flags, std::vector<std::string> inputs,
                   std::vector<std::string> outputs) const {
  validate(risk);
  std::erase(inputs, "");
  require_file(flags, {"--probabilities", "--delimiter", "--header", "--no-header", "--table",
                       "--skip", "--transpose"});
  if (inputs.empty()) require_file(flags, {"--decimal", "--encoding"});
  if (flags.given("--header")) flags.refuse({"--no-header"}, "contradicts --header");
  if (!plot.empty()) require_figure_format(plot);
  inputs.push_back(file);
  inputs.insert(inputs.end(), more_files.begin(), more_files.end());
  if (std::count(inputs.begin(), inputs.end(), "-") > 1) {
    throw InvalidInput("two files cannot both be standard input");
  }
  outputs.insert(outputs.end(), {trace, plot});
  std::erase(outputs, "");
  for (const std::string& path : outputs) {
    const auto is_same = [&](const std::string& other) { return same_file(path, other); };
    if (path == "-") throw InvalidInput("an output needs a file; for standard output, /dev/stdout");
    if (std::count_if(outputs.begin(), outputs.end(), is_same) > 1) {
      throw InvalidInput(fmt::format("two outputs name the same file, '{}'", path));
    }
    if (std::any_of(inputs.begin(), inputs.end(), is_same)) {
      throw InvalidInput(fmt::format("'{}' is an input, and will not be overwritten", path));
    }
    output::require_writable(path);
  }
}

void Shared::require_file(const Flags& flags, const std::vector<std::string>& names) const {
  if (file.empty()) flags.refuse(names, "describes a file, but no FILE is given");
}

reader::Source Shared::source(const std::string& example_name, models::Data (*example)()) {
  if (!file.empty()) return {file};
  const models::Data data = example();
  auto text = std::back_inserter(example_text_);
  const auto after = [&](std::size_t cell) {
    return (cell + 1) % data.columns() == 0 ? '\n' : ',';
  };
  for (std::size_t j = 0; j < data.columns(); ++j) {
    fmt::format_to(text, "{}{}", data.names[j], after(j));
  }
  for (std::size_t cell = 0; cell < data.values.size(); ++cell) {
    fmt::format_to(text, "{}{}", data.values[cell], after(cell));
  }
  return {example_name, example_text_};
}

void Shared::note(const std::string& text) const {
  if (!quiet) fmt::print(stderr, "{}\n", text);
}

void Shared::note(const reader::Notes& notes) {
  note(notes.understood);
  for (const std::string& warning : notes.warnings) warn(warning);
}

void Shared::warn(const std::string& text) {
  print_warning(text);
  warnings_.push_back(text);
}

void print_warning(const std::string& text) { fmt::print(stderr, "lprisk: warning: {}\n", text); }

models::Data to_data(reader::Sample sample) {
  return {std::move(sample.names), std::move(sample.values), std::move(sample.probabilities)};
}

}  // namespace lprisk::cli
