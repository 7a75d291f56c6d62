// A job as the library keeps it, and how it is run whole.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "algorithms/watch.h"
#include "mrgraph/detail/parallel.h"
#include "mrgraph/plan.h"

namespace mrgraph::detail {

template <class Answer>
struct Planned {
  Plan plan;
  JobBody<Answer> body;
};

// An error is that of the first part that has one, however many threads there are.
template <class Answer>
std::vector<Answer> run_whole(const Planned<Answer>& job, const OnProgress& on_progress) {
  const JobBody<Answer>& body = job.body;
  std::vector<Answer> answers(body.size);
  Watch watch(on_progress);
  watch.begin("searching", body.size);
  const auto end_of = [&](std::size_t part) {
    return std::min(body.size, (part + 1) * body.part_size);
  };
  run_with_results((body.size + body.part_size - 1) / body.part_size, job.plan.threads,
                   [&](std::size_t part, std::size_t /*worker*/) {
                     return body.fill(part * body.part_size, end_of(part),
                                      &answers[part * body.part_size]);
                   },
                   [&](std::size_t part, const absl::Status& status) {
                     if (!status.ok()) throw GiveUp{status};
                     watch.advance(end_of(part) - part * body.part_size);
                   });
  return answers;
}

}  // namespace mrgraph::detail
