#include <bit>
#include <cstdio>

#include <unistd.h>

#include <lprisk/apps/cli/progress.hpp>

namespace lprisk::cli {
namespace {

constexpr int kBarWidth = 40;

void print_cell(std::optional<double> value, int width, int decimals) {
  if (value) {
    std::fprintf(stderr, " %*.*e", width, decimals, *value);
  } else {
    std::fprintf(stderr, " %*s", width, "-");
  }
}

// Proven on a table, and a confidence bound on a stream.
std::optional<double> gap_of(const Iteration& iteration) {
  if (!iteration.objective || !iteration.lower_bound) return iteration.gap_bound;
  return *iteration.objective - *iteration.lower_bound;
}

}  // namespace

Progress::Progress(Method method) : method_(method), on_terminal_(isatty(STDERR_FILENO) == 1) {}

Progress::~Progress() {
  if (passed_over_) print_row(*passed_over_);
  erase_bar();
  if (has_heading_) std::fputc('\n', stderr);
}

bool Progress::earns_row(const Iteration& iteration) const {
  if (iteration.index == 0 || method_ == Method::paper) return true;
  if (method_ == Method::exact) return std::has_single_bit(static_cast<unsigned>(iteration.index));
  return 2 * iteration.calls / 3 >= (gap_of(iteration) ? calls_at_gap_ : calls_at_row_);
}

void Progress::show(const Iteration& iteration) {
  if (iteration.index == 0) calls_at_gap_ = 0;
  if (!earns_row(iteration)) {
    passed_over_ = iteration;
    return;
  }
  passed_over_.reset();
  print_row(iteration);
  calls_at_row_ = iteration.calls;
  if (gap_of(iteration)) calls_at_gap_ = iteration.calls;
}

void Progress::show(double fraction) {
  if (!on_terminal_) return;
  std::string bar(static_cast<std::size_t>(fraction * kBarWidth), '#');
  bar.resize(kBarWidth, '.');
  std::fprintf(stderr, "\r[%s] %3.0f%%  Ctrl-C keeps the best so far", bar.c_str(), 100 * fraction);
  has_bar_ = true;
}

void Progress::print_row(const Iteration& iteration) {
  const bool exact = method_ == Method::exact;
  erase_bar();
  if (!has_heading_) {
    std::fputs(exact ? "\niter        calls  seconds       objective     lower bound        gap\n"
                     : "\niter        calls  seconds          z      z low     z high  est. slope"
                       "     est. psi  gap at most\n",
               stderr);
    has_heading_ = true;
  }
  std::fprintf(stderr, "%4d %12.0f %8.3f", iteration.index, static_cast<double>(iteration.calls),
               iteration.seconds);
  if (exact) {
    print_cell(iteration.objective, 15, 8);
    print_cell(iteration.lower_bound, 15, 8);
    print_cell(gap_of(iteration), 10, 2);
  } else {
    for (const auto& z : {iteration.z, iteration.z_low, iteration.z_high}) print_cell(z, 10, 3);
    print_cell(iteration.slope, 11, 2);
    print_cell(iteration.psi_hat, 12, 4);
    print_cell(gap_of(iteration), 12, 2);
  }
  std::fputc('\n', stderr);
}

void Progress::erase_bar() {
  if (has_bar_) std::fprintf(stderr, "\r%*s\r", kBarWidth + 37, "");
  has_bar_ = false;
}

}  // namespace lprisk::cli
