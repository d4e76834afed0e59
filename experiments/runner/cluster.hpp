// The processes of one run. Rank 0 hands out the cells and alone writes files.
// cluster_mpi.cpp implements this with MPI, and cluster_single.cpp without.
#pragma once

#include <functional>
#include <optional>
#include <string>

namespace lprisk::experiments {

/// What came of one cell.
struct Outcome {
  std::size_t cell = 0;
  bool failed = false;
  std::string text;  ///< Its CSV, or the error.
};

/// A worker hands in its last outcome, if it has one, and gets its next cell, if there is one.
using Exchange = std::function<std::optional<std::size_t>(const std::optional<Outcome>&)>;

namespace cluster {

/// Joins the other ranks, if a launcher such as mpirun started this process.
void join();
void leave();
/// Ends the other ranks, which may be waiting for this one.
void abort(int status);

[[nodiscard]] int rank();
[[nodiscard]] int ranks();
/// The ranks on this machine.
[[nodiscard]] int local_ranks();
/// The MPI library's name and version, or "none".
[[nodiscard]] std::string library();

/// Every rank calls this. `work` gets an exchange that leads to rank 0's `ledger`, and that several
/// threads may call. Throws InvalidInput on a rank whose `job` is not rank 0's.
void share(const std::string& job, const Exchange& ledger,
           const std::function<void(const Exchange&)>& work);

}  // namespace cluster
}  // namespace lprisk::experiments
