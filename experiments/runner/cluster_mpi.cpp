#include <array>
#include <chrono>
#include <cstdint>
#include <future>
#include <mutex>
#include <thread>

#include <mpi.h>

#include <lprisk/experiments/runner/cluster.hpp>
#include <lprisk/experiments/runner/launcher.hpp>
#include <lprisk/experiments/runner/study.hpp>
#include <lprisk/theory/errors.hpp>

namespace lprisk::experiments::cluster {
namespace {

// A message to rank 0 is one of these tags, and for an outcome the cell's number, a space and text.
enum Tag { kFirstRequest, kSuccess, kFailure, kGoodbye };
constexpr std::int64_t kNoCell = -1;

struct World {
  bool joined = false;
  int rank = 0;
  int ranks = 1;
  int local_ranks = 1;
} world;

// A blocking receive would spin, and take a core from the workers.
MPI_Status await_message() {
  MPI_Status status;
  for (int arrived = 0;; std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status);
    if (arrived != 0) return status;
  }
}

void send_to_root(Tag tag, const std::string& text = "") {
  MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, 0, tag, MPI_COMM_WORLD);
}

std::optional<std::size_t> ask_root(const std::optional<Outcome>& outcome) {
  static std::mutex one_at_a_time;
  const std::lock_guard lock(one_at_a_time);
  if (outcome) {
    send_to_root(outcome->failed ? kFailure : kSuccess,
                 std::to_string(outcome->cell) + ' ' + outcome->text);
  } else {
    send_to_root(kFirstRequest);
  }
  std::int64_t cell = kNoCell;
  MPI_Recv(&cell, 1, MPI_INT64_T, 0, await_message().MPI_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  if (cell == kNoCell) return std::nullopt;
  return static_cast<std::size_t>(cell);
}

void serve(const Exchange& ledger) {
  for (int working = world.ranks - 1; working > 0;) {
    MPI_Status status = await_message();
    int size = 0;
    MPI_Get_count(&status, MPI_CHAR, &size);
    std::string text(static_cast<std::size_t>(size), ' ');
    MPI_Recv(text.data(), size, MPI_CHAR, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    if (status.MPI_TAG == kGoodbye) {
      --working;
      continue;
    }
    std::optional<Outcome> outcome;
    if (status.MPI_TAG != kFirstRequest) {
      outcome = {std::stoul(text), status.MPI_TAG == kFailure, text.substr(text.find(' ') + 1)};
    }
    const std::optional<std::size_t> next = ledger(outcome);
    const std::int64_t cell = next ? static_cast<std::int64_t>(*next) : kNoCell;
    MPI_Send(&cell, 1, MPI_INT64_T, status.MPI_SOURCE, 0, MPI_COMM_WORLD);
  }
}

}  // namespace

void join() {
  if (!launched_by_mpi()) return;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  world.joined = true;
  if (provided < MPI_THREAD_SERIALIZED) throw std::runtime_error("this MPI does not allow threads");
  MPI_Comm_rank(MPI_COMM_WORLD, &world.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &world.ranks);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &world.local_ranks);
  MPI_Comm_free(&machine);
}

void leave() {
  if (world.joined) MPI_Finalize();
}

void abort(int status) {
  if (world.joined) MPI_Abort(MPI_COMM_WORLD, status);
}

int rank() { return world.rank; }
int ranks() { return world.ranks; }
int local_ranks() { return world.local_ranks; }

std::string library() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
  int size = 0;
  MPI_Get_library_version(text.data(), &size);
  const std::string version = text.data();
  return version.substr(0, version.find_first_of(",\n"));
}

void share(const std::string& job, const Exchange& ledger,
           const std::function<void(const Exchange&)>& work) {
  if (world.ranks == 1) return work(ledger);
  std::uint64_t root_job = digest(job);
  MPI_Bcast(&root_job, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
  if (root_job != digest(job)) {
    throw InvalidInput("rank " + std::to_string(world.rank) +
                       " has another program, other options or other input files than rank 0");
  }
  if (world.rank == 0) {
    std::future<void> own_share = std::async(std::launch::async, work, ledger);
    serve(ledger);
    own_share.get();
  } else {
    work(ask_root);
    send_to_root(kGoodbye);
  }
}

}  // namespace lprisk::experiments::cluster
