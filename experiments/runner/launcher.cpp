#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include <lprisk/experiments/runner/cluster.hpp>
#include <lprisk/experiments/runner/launcher.hpp>
#include <lprisk/experiments/runner/machine.hpp>

namespace lprisk::experiments {

bool launched_by_mpi() {
  return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr || std::getenv("PMI_SIZE") != nullptr ||
         std::getenv("PMIX_RANK") != nullptr;
}

unsigned choose_threads(unsigned requested) {
  const unsigned online = online_processors(), allowed = allowed_processors();
  if (allowed < online && launched_by_mpi() && cluster::rank() == 0) {
    std::fprintf(stderr,
                 "lprisk-study: warning: rank 0 is bound to %u of this machine's %u processors. "
                 "If that leaves some idle, give mpirun --bind-to none.\n",
                 allowed, online);
  }
  if (requested > 0) return requested;
  return std::clamp(online / static_cast<unsigned>(cluster::local_ranks()), 1U, allowed);
}

}  // namespace lprisk::experiments
