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

}  // namespace

Progress::Progress(Method method)
    : exact_(method == Method::exact), on_terminal_(isatty(STDERR_FILENO) == 1) {}

Progress::~Progress() {
  if (passed_over_) print_row(*passed_over_);
  erase_bar();
  if (has_heading_) std::fputc('\n', stderr);
}

void Progress::show(const Iteration& iteration) {
  const auto index = static_cast<unsigned>(iteration.index);
  if (exact_ && index > 0 && !std::has_single_bit(index)) {
    passed_over_ = iteration;
  } else {
    passed_over_.reset();
    print_row(iteration);
  }
}

void Progress::show(double fraction) {
  if (!on_terminal_) return;
  std::string bar(static_cast<std::size_t>(fraction * kBarWidth), '#');
  bar.resize(kBarWidth, '.');
  std::fprintf(stderr, "\r[%s] %3.0f%%  Ctrl-C keeps the best so far", bar.c_str(), 100 * fraction);
  has_bar_ = true;
}

void Progress::print_row(const Iteration& iteration) {
  erase_bar();
  if (!has_heading_) {
    std::fputs(exact_ ? "\niter        calls  seconds       objective     lower bound        gap\n"
                      : "\niter        calls  seconds          z      z low     z high  est. slope"
                        "     est. psi\n",
               stderr);
    has_heading_ = true;
  }
  std::fprintf(stderr, "%4d %12.0f %8.3f", iteration.index, static_cast<double>(iteration.calls),
               iteration.seconds);
  if (exact_) {
    print_cell(iteration.objective, 15, 8);
    print_cell(iteration.lower_bound, 15, 8);
    std::optional<double> gap;
    if (iteration.objective && iteration.lower_bound) {
      gap = *iteration.objective - *iteration.lower_bound;
    }
    print_cell(gap, 10, 2);
  } else {
    for (const auto& z : {iteration.z, iteration.z_low, iteration.z_high}) print_cell(z, 10, 3);
    print_cell(iteration.slope, 11, 2);
    print_cell(iteration.psi_hat, 12, 4);
  }
  std::fputc('\n', stderr);
}

void Progress::erase_bar() {
  if (has_bar_) std::fprintf(stderr, "\r%*s\r", kBarWidth + 37, "");
  has_bar_ = false;
}

}  // namespace lprisk::cli
