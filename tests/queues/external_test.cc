// The sequence heap on disk, also when the disk fails.
#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/resource.h>

#include <csignal>
#include <set>

#include "mrgraph/queues/external_sequence_heap.h"
#include "tests/support/files.h"
#include "tests/support/seed.h"

namespace mrgraph::test {
namespace {

// Runs of 170 entries in blocks of 8, and groups of 4 runs, so that small tests fill every group.
using TinyQueue = ExternalSequenceQueue<std::int64_t, std::size_t, SequenceShape{16, 4, 4}>;
static_assert(PriorityQueue<TinyQueue>);

class FileSizeLimit {
 public:
  explicit FileSizeLimit(rlim_t bytes) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    getrlimit(RLIMIT_FSIZE, &old_);
    const rlimit limit{bytes, old_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  ~FileSizeLimit() {
    setrlimit(RLIMIT_FSIZE, &old_);
    std::signal(SIGXFSZ, handler_);
  }

 private:
  void (*handler_)(int);
  rlimit old_{};
};

class OnDisk : public WithFiles {
 protected:
  void SetUp() override {
    WithFiles::SetUp();
    queue_.emplace(ExternalOptions{path(""), 512 * 16});
  }

  void push() {
    const auto key = static_cast<std::int64_t>(random_()) >> random_() % 64;
    queue_->push(key, ++pushes_);
    model_.emplace(key, pushes_);
  }

  void pop() {
    const std::int64_t bound = queue_->lower_bound();
    const auto [key, value] = queue_->pop();
    ASSERT_TRUE(key == bound && key == model_.begin()->first);
    ASSERT_EQ(model_.erase({key, value}), 1U);
  }

  void drain() {
    ASSERT_EQ(queue_->size(), model_.size());
    while (!model_.empty() && !HasFailure()) pop();
    EXPECT_TRUE(queue_->empty());
  }

  // The files have no names but these.
  std::vector<std::string> open_files() const {
    std::vector<std::string> files;
    for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd")) {
      std::error_code gone;
      if (std::filesystem::read_symlink(entry, gone).string().starts_with(path("")))
        files.push_back(entry.path());
    }
    return files;
  }

  std::optional<TinyQueue> queue_;
  std::set<std::pair<std::int64_t, std::size_t>> model_;
  Random random_ = seeded();
  std::size_t pushes_ = 0;
};

TEST_F(OnDisk, AgreesWithASortedModelThroughEveryGroup) {
  for (const std::uint64_t share : {95, 50, 20, 70}) {
    for (int step = 0; step < (share == 95 ? 70'000 : 8000) && !HasFailure(); ++step)
      model_.empty() || random_() % 100 < share ? push() : pop();
    EXPECT_LE(open_files().size(), 16U);
  }
  EXPECT_GT(queue_->stats().bytes_written, 3 * 16 * 50'000U);
  drain();
  EXPECT_EQ(queue_->stats().bytes_read, queue_->stats().bytes_written);
}

TEST_F(OnDisk, ASmallQueueStaysInMemory) {
  for (int step = 0; step < 5000; ++step) model_.size() < 40 ? push() : pop();
  EXPECT_EQ(queue_->stats().bytes_written, 0U);
}

TEST_F(OnDisk, LeavesNoFileBehind) {
  for (const bool destroyed : {false, true}) {
    for (int i = 0; i < 1000; ++i) push();
    EXPECT_THAT(open_files(), testing::Not(testing::IsEmpty()));
    EXPECT_TRUE(std::filesystem::is_empty(path("")));
    destroyed ? queue_.reset() : queue_->clear();
    EXPECT_THAT(open_files(), testing::IsEmpty());
  }
}

// The limits strike at a run's first block, within a run, and within merges of two levels.
TEST_F(OnDisk, AFullDiskLosesNothing) {
  for (const rlim_t bytes : {0, 1000, 5000, 20'000}) {
    int failures = 0;
    for (const FileSizeLimit limit(bytes); failures < 5 && pushes_ < 100'000;) {
      try {
        model_.empty() || random_() % 5 != 0 ? push() : pop();
      } catch (const std::system_error& error) {
        failures += error.code() == std::errc::file_too_large;
      }
    }
    EXPECT_EQ(failures, 5);
    for (int i = 0; i < 700; ++i) push();
    drain();
  }
}

TEST_F(OnDisk, AFailedReadLosesNothing) {
  for (const bool cut : {false, true}) {
    for (int i = 0; i < 400; ++i) push();
    const std::string file = open_files().at(0);
    const std::string whole = contents(file);
    std::string damaged = whole;
    cut ? damaged.resize(500) : void(damaged[500] ^= 1);
    std::ofstream(file, std::ios::binary) << damaged;
    const auto pop_all = [&] {
      while (!model_.empty() && !HasFailure()) pop();
    };
    EXPECT_THAT(pop_all, testing::ThrowsMessage<std::system_error>(testing::HasSubstr(path(""))));
    EXPECT_THROW(pop_all(), std::system_error);
    std::ofstream(file, std::ios::binary) << whole;
    drain();
    queue_->clear();
  }
}

TEST_F(OnDisk, RefusesBadOptionsAtOnce) {
  EXPECT_THROW(TinyQueue({path("missing")}), std::system_error);
  EXPECT_THROW(TinyQueue({""}), std::system_error);
  EXPECT_THROW(TinyQueue({path(""), 512 * 16 - 1}), std::invalid_argument);
}

}  // namespace
}  // namespace mrgraph::test
