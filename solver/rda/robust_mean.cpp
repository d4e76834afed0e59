#include <algorithm>

#include <lprisk/solver/rda/robust_mean.hpp>
#include <lprisk/solver/robust_choice.hpp>

namespace lprisk::detail {

SampleMean robust_mean(std::size_t estimates, std::uint64_t samples, Monitor& monitor,
                       const std::function<double(std::size_t)>& mean_of) {
  constexpr std::uint64_t kPiece = 64;
  Watch watch(monitor);
  std::vector<double> means;
  while (means.size() < estimates && !watch.halted()) {
    double sum = 0;
    std::uint64_t done = 0;
    while (done < samples && !watch.halted()) {
      const std::uint64_t count = std::min(kPiece, samples - done);
      sum += static_cast<double>(count) * mean_of(count);
      done += count;
      watch.tick(means.size() * samples + done);
    }
    means.push_back(sum / static_cast<double>(done));
  }
  return {means[robust_choice(means)], watch.halted()};
}

}  // namespace lprisk::detail
