// mrgraph-mpi: the batches of sssp, route and matrix on the ranks of a cluster. Every rank reads
// the same files. The root hands out chunks of jobs as ranks become free, and writes their results
// in order. No send is assumed to be buffered.
#include <mpi.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <cstring>
#include <deque>
#include <limits>
#include <map>
#include <string_view>
#include <thread>
#include <utility>

#include "cli/cluster.h"
#include "cli/command.h"
#include "cli/failure.h"

namespace mrgraph::cli {
namespace {

constexpr std::uint64_t kStop = std::numeric_limits<std::uint64_t>::max();

// Chunks that a rank holds at once, so that it need not wait while the root is busy.
constexpr std::size_t kAhead = 3;

// With more ranks than this, the root only hands out and writes.
constexpr int kWorkingRootRanks = 8;

// A batch cut into chunks. A chunk's results travel as one message, each behind its length.
class Chunks {
 public:
  Chunks(std::size_t jobs, std::size_t ranks, Workers& workers)
      : jobs_(jobs),
        size_(std::clamp<std::size_t>(jobs / (256 * ranks), 1, 16)),
        workers_(workers) {
    std::uint64_t threads = std::max<std::size_t>(workers.threads(), 1);
    MPI_Bcast(&threads, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    size_ *= threads;
  }

  std::size_t count() const { return (jobs_ + size_ - 1) / size_; }

  std::string run(std::size_t chunk) {
    std::string message;
    workers_.run(chunk * size_, std::min(jobs_, (chunk + 1) * size_),
                 [&](std::size_t, const std::string& result) {
                   const std::uint64_t length = result.size();
                   message.append(reinterpret_cast<const char*>(&length), sizeof length) += result;
                 });
    if (!std::in_range<int>(message.size()))
      fail("a chunk of results exceeds 2 GB; use fewer targets");
    return message;
  }

  void unpack(std::size_t chunk, std::string_view message, Deliver deliver) const {
    for (std::size_t job = chunk * size_; !message.empty(); ++job) {
      std::uint64_t length = 0;
      std::memcpy(&length, message.data(), sizeof length);
      deliver(job, std::string(message.substr(sizeof length, length)));
      message.remove_prefix(sizeof length + length);
    }
  }

 private:
  std::size_t jobs_;
  std::size_t size_;
  Workers& workers_;
};

class Root {
 public:
  Root(Chunks& chunks, int ranks)
      : chunks_(chunks), held_(ranks), works_(ranks <= kWorkingRootRanks) {}

  void run(Deliver deliver) {
    while (delivered_ < chunks_.count()) {
      hand_out();
      if (!receive(/*wait=*/!works_ || !may_start())) {
        done_[next_] = chunks_.run(next_);
        ++next_;
      }
      for (; done_.contains(delivered_); ++delivered_)
        chunks_.unpack(delivered_, done_.extract(delivered_).mapped(), deliver);
    }
    // Every result is in, so each rank has nothing to do but take this.
    for (int rank = 1; rank < std::ssize(held_); ++rank)
      MPI_Send(&kStop, 1, MPI_UINT64_T, rank, 0, MPI_COMM_WORLD);
  }

 private:
  // A chunk's number, which must stay in its place until it has been sent.
  struct Order {
    std::uint64_t chunk;
    MPI_Request sent = MPI_REQUEST_NULL;
  };

  // Results wait for the slowest rank, so only a bounded number may run ahead of it.
  bool may_start() const {
    return next_ < chunks_.count() && next_ - delivered_ < 4 * kAhead * held_.size();
  }

  // It must not wait for a rank, which may itself be waiting for its results to be taken.
  void hand_out() {
    for (std::size_t depth = 0; depth < kAhead; ++depth) {
      for (int rank = 1; rank < std::ssize(held_) && may_start(); ++rank) {
        if (held_[rank].size() != depth) continue;
        Order& order = held_[rank].emplace_back(Order{next_++});
        MPI_Isend(&order.chunk, 1, MPI_UINT64_T, rank, 0, MPI_COMM_WORLD, &order.sent);
      }
    }
  }

  // A rank's messages arrive in the order of its chunks.
  bool receive(bool wait) {
    MPI_Status status;
    int arrived = wait ? 1 : 0;
    if (wait) MPI_Probe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &status);
    // A probe may only move a waiting message along, so that the next one sees it.
    for (int tries = 0; tries < 2 && arrived == 0; ++tries)
      MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &arrived, &status);
    if (arrived == 0) return false;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    std::deque<Order>& held = held_[status.MPI_SOURCE];
    std::string& message = done_[held.front().chunk] = std::string(size, '\0');
    MPI_Wait(&held.front().sent, MPI_STATUS_IGNORE);
    held.pop_front();
    MPI_Recv(message.data(), size, MPI_BYTE, status.MPI_SOURCE, 0, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return true;
  }

  Chunks& chunks_;
  std::vector<std::deque<Order>> held_;  // By rank.
  bool works_;
  std::map<std::uint64_t, std::string> done_;
  std::uint64_t next_ = 0;
  std::uint64_t delivered_ = 0;
};

// One chunk's results are on their way while the next is computed.
void serve(Chunks& chunks) {
  std::string sending;
  MPI_Request request = MPI_REQUEST_NULL;
  for (std::uint64_t chunk = 0;;) {
    MPI_Recv(&chunk, 1, MPI_UINT64_T, 0, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    std::string message = chunk == kStop ? "" : chunks.run(chunk);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    if (chunk == kStop) return;
    sending = std::move(message);
    MPI_Isend(sending.data(), static_cast<int>(sending.size()), MPI_BYTE, 0, 0, MPI_COMM_WORLD,
              &request);
  }
}

constexpr int kUnbound = std::numeric_limits<int>::max();

// Open MPI binds each rank to one core when there are only one or two.
int bound_cores() {
#ifdef CPU_COUNT
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0 &&
      CPU_COUNT(&cores) < sysconf(_SC_NPROCESSORS_ONLN))
    return CPU_COUNT(&cores);
#endif
  return kUnbound;
}

class MpiCluster final : public Cluster {
 public:
  MpiCluster() {
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
    MPI_Allreduce(MPI_IN_PLACE, &fewest_cores_, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  }

  bool is_root() const override { return rank_ == 0; }

  std::optional<std::size_t> fewest_bound_cores() const override {
    if (fewest_cores_ == kUnbound) return std::nullopt;
    return fewest_cores_;
  }

  bool agrees_on(std::uint64_t number) const override {
    std::array most{number, ~number};
    MPI_Allreduce(MPI_IN_PLACE, most.data(), 2, MPI_UINT64_T, MPI_MAX, MPI_COMM_WORLD);
    return most[0] == ~most[1];
  }

  void run(std::size_t jobs, Workers& workers, Deliver deliver) override {
    Chunks chunks(jobs, ranks_, workers);
    is_root() ? Root(chunks, ranks_).run(deliver) : serve(chunks);
    MPI_Barrier(MPI_COMM_WORLD);  // The output gets its name only if every rank has come this far.
  }

  void wait_for_the_root_to_fail() const override {
    if (!is_root()) std::this_thread::sleep_for(std::chrono::seconds(2));
  }

 private:
  int rank_ = 0;
  int ranks_ = 1;
  int fewest_cores_ = bound_cores();
};

}  // namespace
}  // namespace mrgraph::cli

int main(int argc, char** argv) {
  namespace cli = mrgraph::cli;
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  cli::MpiCluster cluster;
  const int code = cli::run_tool(
      argc, argv,
      cli::with_help({cli::sssp_command(), cli::route_command(), cli::matrix_command()}), &cluster);
  if (code != 0) MPI_Abort(MPI_COMM_WORLD, code);
  MPI_Finalize();
  return code;
}
