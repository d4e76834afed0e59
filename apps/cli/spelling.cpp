#include <array>
#include <cctype>

#include <lprisk/apps/cli/spelling.hpp>

namespace lprisk::cli {
namespace {

struct Spelling {
  std::string_view field;
  std::string_view flag;
};

constexpr auto kPhrases = std::to_array<Spelling>({
    {"max_calls", "--max-calls"},
    {"budget_scale", "--budget-scale"},
    {"time_limit", "--time-limit"},
    {"method exact", "--method exact"},
    {"method bisection", "--method bisection"},
    {"method paper", "--method paper"},
    {"variant subgaussian", "--variant subgaussian"},
    {"variant rda", "--variant rda"},
    {"variant and stop", "--variant and --stop"},
    {"a fixed target", "--target"},
});

// These are also words or symbols, so they count only as a message's subject: "eps is 0, but ...".
constexpr auto kSubjects = std::to_array<Spelling>({
    {"p", "-p"},
    {"c", "-c"},
    {"eps", "--eps"},
    {"alpha", "--alpha"},
    {"alpha0", "--alpha0"},
    {"z_star", "--zstar"},
    {"lf", "--lf"},
    {"dx", "--dx"},
    {"sigma_f", "--sigma-f"},
    {"beta", "--beta"},
    {"mf", "--mf"},
    {"lg", "--lg"},
    {"dv2", "--dv2"},
    {"sigma1", "--sigma1"},
    {"sigma2", "--sigma2"},
    {"sigma3", "--sigma3"},
    {"sigma4", "--sigma4"},
});

const Spelling* phrase_at_start_of(std::string_view text) {
  for (const Spelling& phrase : kPhrases) {
    if (!text.starts_with(phrase.field)) continue;
    const std::string_view rest = text.substr(phrase.field.size());
    if (rest.empty() || std::isalnum(static_cast<unsigned char>(rest[0])) == 0) return &phrase;
  }
  return nullptr;
}

}  // namespace

std::string spelt_as_flags(std::string_view message) {
  std::string result;
  for (const auto& [field, flag] : kSubjects) {
    if (!message.starts_with(field)) continue;
    const std::string_view rest = message.substr(field.size());
    if (rest.starts_with(" is ") || rest.starts_with(" applies ")) {
      result = flag;
      message = rest;
      break;
    }
  }
  while (!message.empty()) {
    const bool at_word = result.empty() || result.back() == ' ';
    const Spelling* phrase = at_word ? phrase_at_start_of(message) : nullptr;
    result += phrase != nullptr ? phrase->flag : message.substr(0, 1);
    message.remove_prefix(phrase != nullptr ? phrase->field.size() : 1);
  }
  return result;
}

}  // namespace lprisk::cli
