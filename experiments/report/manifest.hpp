// What a run was made with, so that it can be repeated.
#pragma once

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {

/// Names and values: the commit, compiler, CPU, library versions, settings and seed.
using Manifest = std::vector<std::pair<std::string, std::string>>;

struct Effort {
  unsigned threads = 1;
  std::size_t resumed_cells = 0;  ///< Their time is not in `seconds`.
  double seconds = 0;
};

[[nodiscard]] Manifest make_manifest(const Settings& settings, const Effort& effort);

/// With the seed of every cell of these studies.
[[nodiscard]] std::string manifest_json(const Manifest& manifest, const std::vector<Study>& studies,
                                        const Settings& settings);

}  // namespace lprisk::experiments
