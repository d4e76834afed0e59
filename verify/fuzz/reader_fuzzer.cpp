// Whatever the bytes and flags, the reader keeps the promises of reader.hpp or throws InvalidInput.
// An input is a file. If it ends in a unit separator (0x1F) and three bytes, those choose the
// command and its flags. A file separator (0x1C) starts a second file for `portfolio`.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <random>
#include <set>

#include <lprisk/apps/reader/bytes/text.hpp>
#include <lprisk/apps/reader/reader.hpp>

namespace lprisk::reader::fuzz {
namespace {

void expect(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "broken promise: %s\n", promise);
  std::abort();
}

using Names = std::vector<std::string>;

/// Spends three bytes on a series of choices. The last picks the command. If the other two are 0,
/// every flag has its default.
class Choices {
 public:
  explicit Choices(std::string_view bytes) {
    for (const char byte : bytes) code_ = code_ << 8 | static_cast<unsigned char>(byte);
    random_.seed(code_);
  }
  [[nodiscard]] std::size_t command() const { return code_ % 256; }
  template <class T>
  T among(std::initializer_list<T> options) {
    return options.begin()[code_ < 256 ? 0 : random_() % options.size()];
  }
  /// Most flags make most files fail, so few are given at once.
  template <class T>
  T rarely(std::initializer_list<T> options) {
    return code_ >= 256 && random_() % 8 == 0 ? among(options) : T{};
  }

 private:
  std::uint32_t code_ = 0;
  std::minstd_rand random_;
};

void check_text(std::string_view text) {
  expect(!text.empty() && is_utf8(text), "text is UTF-8");
  expect(std::ranges::none_of(text, [](unsigned char c) { return c < ' ' || c == 0x7F; }),
         "text has no control characters");
}

void check_finite(const std::vector<double>& values, std::size_t count) {
  expect(values.size() == count, "sizes agree");
  expect(std::ranges::all_of(values, [](double v) { return std::isfinite(v); }), "all is finite");
}

void check_notes(const Notes& notes) {
  check_text(notes.understood);
  std::ranges::for_each(notes.warnings, check_text);
}

void check_sample(const Sample& sample) {
  expect(sample.rows >= 2 && !sample.names.empty(), "there are two rows and a column");
  check_finite(sample.values, sample.rows * sample.names.size());
  std::ranges::for_each(sample.names, check_text);
  expect(std::set(sample.names.begin(), sample.names.end()).size() == sample.names.size(),
         "names differ");
  check_notes(sample.notes);
  const std::vector<double>& probabilities = sample.probabilities;
  if (probabilities.empty()) return;
  check_finite(probabilities, sample.rows);
  expect(std::ranges::min(probabilities) >= 0, "no probability is negative");
  expect(std::abs(std::reduce(probabilities.begin(), probabilities.end()) - 1) < 1e-9,
         "probabilities sum to 1");
}

void portfolio(const Source& source, const Format& format, Choices& flags) {
  const ReturnsRequest request{
      .quantity = flags.among({Quantity::detect, Quantity::prices, Quantity::returns}),
      .percent = flags.rarely({true}),
      .assets = flags.rarely<Names>({{"A"}, {"3", "2"}, {"1"}}),
      .last = flags.rarely<std::optional<std::size_t>>({2}),
      .from = flags.rarely<std::string>({"2024-01-15"}),
      .to = flags.rarely<std::string>({"2024"}),
      .probabilities = flags.rarely<std::string>({"3"}),
      .bridge = flags.among({Bridge::closed, Bridge::all, Bridge::none}),
      .date_column = flags.rarely<std::string>({"1", "2", "3"}),
      .name_column = flags.rarely<std::string>({"1", "2"}),
      .value_column = flags.rarely<std::string>({"2", "3"})};
  const std::string_view text = source.text.value_or("");
  const std::size_t cut = text.find('\x1C');
  std::vector<Source> sources = {{"A.csv", text.substr(0, cut)}};
  if (cut != text.npos) sources.push_back({"B.csv", text.substr(cut + 1)});
  const Returns read = read_joined_returns(sources, request, format);
  check_sample(read);
  expect(read.dates.empty() || read.dates.size() == read.rows, "each row has a date, or none has");
  expect(read.rows <= request.last.value_or(read.rows), "--last is obeyed");
}

void fit(const Source& source, const Format& format, Choices& flags) {
  const ObservationsRequest request{.response = flags.among({"", "y", "1"}),
                                    .probabilities = flags.among({"", "", "2"}),
                                    .two_classes = flags.among({false, true}),
                                    .features = flags.rarely<Names>({{"1"}, {"2", "a"}})};
  const Observations read = read_observations(source, request, format);
  check_sample(read);
  check_text(read.response_name);
  check_finite(read.responses, read.rows);
  expect(!request.two_classes ||
             std::ranges::all_of(read.responses, [](double y) { return std::abs(y) == 1; }),
         "classes are -1 and 1");
}

void newsvendor(const Source& source, const Format& format, Choices& flags) {
  const Sample read = read_demand(
      source, {.demand = flags.among({"", "A", "2"}), .probabilities = flags.among({"", "", "3"})},
      format);
  check_sample(read);
  expect(read.names.size() == 1 && std::ranges::min(read.values) >= 0, "no demand is negative");
}

void weights(const Source& source, const Format& format, Choices& /*flags*/) {
  const Weights read = read_weights(source, {"A", "B", "NA", "0700"}, format);
  check_finite(read.values, 4);
  check_notes(read.notes);
}

void limits(const Source& source, const Format& format, Choices& /*flags*/) {
  const Limits read = read_limits(source, {"A", "B", "NA", "0700"}, format);
  check_notes(read.notes);
  for (const Limit& limit : read.rows) {
    check_text(limit.name);
    check_finite(limit.coefficients, 4);
    expect(limit.low <= limit.high, "low is not above high");
  }
}

void try_input(std::string_view bytes) {
  const bool has_flags = bytes.size() >= 4 && bytes[bytes.size() - 4] == '\x1F';
  Choices flags(has_flags ? bytes.substr(bytes.size() - 3) : "");
  if (has_flags) bytes.remove_suffix(4);
  constexpr std::array commands = {portfolio, fit, newsvendor, weights, limits, portfolio};
  const auto command = commands[flags.command() % commands.size()];
  const Format format{
      .delimiter = flags.rarely<std::optional<char>>({',', ';', '\t', '|', ' '}),
      .decimal = flags.rarely({DecimalMark::point, DecimalMark::comma}),
      .date_order = flags.among({DateOrder::detect, DateOrder::day_first, DateOrder::month_first}),
      .header = flags.rarely<std::optional<bool>>({true, false}),
      .table = 1 + flags.rarely<std::size_t>({1}),
      .encoding = flags.rarely<std::string>({"gbk", "cp1251", "utf-8"}),
      .skip = flags.rarely<std::size_t>({1, 2}),
      .missing = flags.rarely<Names>({{"0"}, {"-200", "ND"}, {"A"}}),
      .where = flags.rarely<Names>({{"2=A"}, {"1=1", "1=A"}}),
      .exclude = flags.rarely<Names>({{"A"}, {"1"}, {"2", "B"}}),
      .transpose = flags.rarely({true})};
  try {
    command({"input", bytes}, format, flags);
  } catch (const InvalidInput& error) {
    check_text(error.what());
  }
}

}  // namespace
}  // namespace lprisk::reader::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  lprisk::reader::fuzz::try_input({reinterpret_cast<const char*>(data), size});
  return 0;
}
