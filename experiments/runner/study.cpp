#include <fmt/format.h>

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {
namespace {

// One step of SplitMix64.
std::uint64_t mix(std::uint64_t x) {
  x += 0x9e3779b97f4a7c15U;
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
  return x ^ (x >> 31U);
}

}  // namespace

std::uint64_t Cell::seed(const Settings& settings) const {
  return derive_seed(settings.seed, digest(key));
}

std::vector<std::string> Study::columns() const {
  std::vector<std::string> names = keys;
  names.insert(names.end(), {value, "low", "high", "log_se", "runs"});
  names.insert(names.end(), details.begin(), details.end());
  return names;
}

std::uint64_t digest(std::string_view bytes) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
  return hash;
}

std::string hex_digest(std::string_view bytes) { return fmt::format("{:016x}", digest(bytes)); }

std::uint64_t derive_seed(std::uint64_t whole, std::uint64_t part) {
  return mix(mix(whole) ^ part);
}

}  // namespace lprisk::experiments
