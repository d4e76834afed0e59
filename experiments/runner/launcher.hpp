#pragma once

#include <cstdlib>

namespace lprisk::experiments {

/// Whether an MPI launcher started this process: Open MPI's, or one that speaks PMI or PMIx.
[[nodiscard]] inline bool launched_by_mpi() {
  return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr || std::getenv("PMI_SIZE") != nullptr ||
         std::getenv("PMIX_RANK") != nullptr;
}

}  // namespace lprisk::experiments
