// What the subcommands of lprisk-study do. Each returns the exit status.
#pragma once

#include <lprisk/experiments/runner/study.hpp>

namespace lprisk::experiments {

struct Request {
  std::vector<std::string> names;  ///< Of studies. Empty means all.
  Settings settings;
  std::filesystem::path out = "report";
  std::filesystem::path reference;  ///< Tables to compare with, if any.
  std::filesystem::path refresh;    ///< Where to publish the tables and figures, if anywhere.
  unsigned threads = 0;             ///< Zero means this rank's share of the processors.
  bool with_page = false;
};

int list_studies();
/// Runs the studies, writes their tables and figures, and prints their claims.
int run_studies(const Request& request);
/// Draws the figures again from the tables in `out`.
int draw_studies(const Request& request);

}  // namespace lprisk::experiments
