// How a Router answers a job, and the job itself, for callers who run it part by part.
#pragma once

#include <absl/status/status.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace mrgraph {
namespace detail {

template <class Answer>
struct JobBody {
  std::size_t size = 0;
  std::size_t part_size = 1;
  std::function<absl::Status(std::size_t begin, std::size_t end, Answer* answers)> fill;
};

}  // namespace detail

enum class Method : std::uint8_t {
  kAuto,
  kDijkstra,
  kBidirectional,
  kAStar,      // By coordinates, or on a grid.
  kLandmarks,  // A* by landmarks: ALT.
  kHierarchy,
};

struct Plan {
  Method method = Method::kAuto;
  bool on_core = false;    // Whether the searches skip dead ends and chains, as after prepare().
  bool by_target = false;  // Whether a table is searched backwards, and so column after column.
  std::size_t threads = 1;
  std::string reason;  // For people.
};

// A job whose method is chosen and prepared. Its answers come in parts, which any threads or
// processes may work out in any order. It keeps all that it needs alive.
template <class Answer>
class Job {
 public:
  Job(Plan plan, detail::JobBody<Answer> body) : plan_(std::move(plan)), body_(std::move(body)) {}

  // Declared so that a move copies, and leaves no job without its work.
  Job(const Job&) = default;
  Job& operator=(const Job&) = default;

  const Plan& plan() const { return plan_; }
  std::size_t parts() const { return (body_.size + body_.part_size - 1) / body_.part_size; }

  // The place of a part's first answer among all. For parts(), the number of answers.
  std::size_t first(std::size_t part) const {
    return part < parts() ? part * body_.part_size : body_.size;
  }

  // Replaces `answers` by those of the part. Reusing one vector saves its page faults. It
  // reports no progress: to cancel, ask for no more parts.
  absl::Status answer(std::size_t part, std::vector<Answer>& answers) const {
    if (part >= parts()) return absl::OutOfRangeError("the job has no such part");
    answers.resize(first(part + 1) - first(part));
    return body_.fill(first(part), first(part + 1), answers.data());
  }

 private:
  Plan plan_;
  detail::JobBody<Answer> body_;
};

}  // namespace mrgraph
