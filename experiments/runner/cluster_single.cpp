#include <lprisk/experiments/runner/cluster.hpp>
#include <lprisk/experiments/runner/launcher.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::experiments::cluster {

void join() {
  if (!launched_by_mpi()) return;
  throw InvalidInput(
      "this build has no MPI, so each rank would repeat the whole run. Install Open MPI and "
      "configure with -DLPRISK_MPI=ON, or run it without a launcher");
}

void leave() {}
void abort(int /*status*/) {}

int rank() { return 0; }
int ranks() { return 1; }
int local_ranks() { return 1; }
std::string library() { return "none"; }

void share(const std::string& /*job*/, const Exchange& ledger,
           const std::function<void(const Exchange&)>& work) {
  work(ledger);
}

}  // namespace lprisk::experiments::cluster
