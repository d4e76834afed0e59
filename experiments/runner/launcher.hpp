// What a launcher such as mpirun has made of this process.
#pragma once

namespace lprisk::experiments {

/// Whether an MPI launcher started this process: Open MPI's, or one that speaks PMI or PMIx.
[[nodiscard]] bool launched_by_mpi();

/// The threads of this rank: `requested`, or for 0 its share of the machine's processors.
/// Rank 0 warns if the launcher has bound it to a part of them.
[[nodiscard]] unsigned choose_threads(unsigned requested);

}  // namespace lprisk::experiments
