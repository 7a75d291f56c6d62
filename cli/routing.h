// Sets up the library's router from a command's flags, and runs its jobs as batches.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "cli/batch.h"
#include "cli/inputs.h"
#include "mrgraph/router.h"

namespace mrgraph::cli {

Flag bytes_per_vertex_flag();

// --method with these names, and the other flags that steer the router.
std::vector<Flag> routing_flags(const std::vector<std::string>& methods);

// Throws UsageError for flags that contradict each other. It needs no graph.
RouterOptions router_options(const Arguments& arguments);

// The value of --radius, for any type of distance.
class RadiusFlag {
 public:
  explicit RadiusFlag(const Arguments& arguments);

  explicit operator bool() const { return real_.has_value(); }

  // kUnreachable if there is none.
  template <FileWeight W>
  DistanceFor<W> limit() const {
    if constexpr (std::integral<W>) {
      return whole_.value_or(kUnreachable<std::int64_t>);
    } else {
      return real_.value_or(kUnreachable<double>);
    }
  }

 private:
  std::optional<double> real_;
  std::optional<std::int64_t> whole_;  // Exact also beyond 2^53.
};

// Draws a bar for each stage of a preparation.
OnProgress progress_bars();

template <FileWeight W>
Router<W> make_router(GraphFile<W>& file, RouterOptions options) {
  options.order = std::move(file.order);
  options.grid_width = file.ids.grid_width();
  return Router(file.graph, std::move(options));
}

// Says what was chosen, if that was asked for, and makes sure that every rank chose alike.
void announce(const Arguments& arguments, const Plan& plan, std::size_t part_size);

// A batch with a job for each part. write(first, answers, result) appends a part's answers, the
// first of which has that place among all.
template <class Answer, std::invocable<std::size_t, std::span<const Answer>, std::string&> Write>
Batch batch_of(const Arguments& arguments, const Job<Answer>& job, const VertexIds& ids,
               Write write) {
  announce(arguments, job.plan(), job.first(1));
  const auto make_worker = [job, ids, write]() -> Worker {
    return [job, ids, write, answers = std::vector<Answer>()](std::size_t part,
                                                              std::string& result) mutable {
      require_ok(job.answer(part, answers), ids);
      write(job.first(part), answers, result);
    };
  };
  return {job.parts(), job.plan().threads, make_worker};
}

}  // namespace mrgraph::cli
