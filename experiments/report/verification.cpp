#include <nlohmann/json.hpp>

#include <lprisk/experiments/report/verification.hpp>
#include <lprisk/experiments/runner/frame.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::experiments {

std::vector<Statement> read_verification(const std::string& path) {
  std::vector<Statement> statements;
  if (path.empty()) return statements;
  try {
    for (const nlohmann::json& entry : nlohmann::json::parse(read_file(path))) {
      const nlohmann::json& tightness = entry.at("tightness");
      statements.push_back(
          {entry.at("statement").get<std::string>(), entry.at("kind").get<std::string>(),
           entry.at("cases").get<long>(),
           tightness.is_null() ? std::nullopt : std::optional(tightness.get<double>()),
           entry.at("passed").get<bool>(), entry.value("controls", 0),
           entry.value("controls_rejected", 0), entry.value("smoke_tests", 0)});
    }
  } catch (const nlohmann::json::exception& error) {
    throw InvalidInput(path + " is not from lprisk-verify --json: " + error.what());
  }
  if (statements.empty()) throw InvalidInput(path + " reports on no statement");
  return statements;
}

}  // namespace lprisk::experiments
