#include "mrgraph/router.h"

#include <numeric>
#include <utility>

#include "algorithms/router/jobs.h"
#include "mrgraph/detail/parallel.h"

namespace mrgraph {
namespace detail {
namespace {

template <class Item>
std::span<const Item> span_of(const GivenList<Item>& list) {
  if (!list.misfit().empty()) throw GiveUp{misfit_error("the number", list.misfit())};
  return list.items();
}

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

// Each takes a function that plans a job.
template <class MakePlanned>
auto answers_of(MakePlanned plan, const OnProgress& on_progress) {
  return caught([&] {
    return absl::StatusOr<decltype(run_whole(plan(), on_progress))>(run_whole(plan(), on_progress));
  });
}

template <class Answer, class MakePlanned>
absl::StatusOr<Job<Answer>> job_of(MakePlanned plan) {
  return caught([&]() -> absl::StatusOr<Job<Answer>> {
    Planned<Answer> planned = plan();
    return Job<Answer>(std::move(planned.plan), std::move(planned.body));
  });
}

template <class Answer, Weight W>
absl::StatusOr<Answer> one_pair(Planner<W>& planner, const CheckedVertex<Vertex>& source,
                                const CheckedVertex<Vertex>& target) {
  if (!source.fits) return misfit_error("source", number_in(source));
  if (!target.fits) return misfit_error("target", number_in(target));
  return caught([&]() -> absl::StatusOr<Answer> {
    return Jobs<W>::template one_pair<Answer>(planner, {source.vertex, target.vertex});
  });
}

}  // namespace
}  // namespace detail

using detail::CompiledWeight;
using detail::Jobs;
using detail::span_of;

template <CompiledWeight W>
Router<W>::Router(const CsrGraph<W>& graph, RouterOptions options)
    : planner_(std::make_shared<detail::Planner<W>>(graph, std::nullopt, std::move(options))) {}

template <CompiledWeight W>
Router<W>::Router(const Hierarchy<W>& hierarchy, RouterOptions options)
    : planner_(
          std::make_shared<detail::Planner<W>>(hierarchy.graph(), hierarchy, std::move(options))) {}

template <CompiledWeight W>
absl::StatusOr<Route<CsrGraph<W>>> Router<W>::route(
    const detail::CheckedVertex<Vertex>& source,
    const detail::CheckedVertex<Vertex>& target) const {
  return detail::one_pair<Route<CsrGraph<W>>>(*planner_, source, target);
}

template <CompiledWeight W>
auto Router<W>::distance(const detail::CheckedVertex<Vertex>& source,
                         const detail::CheckedVertex<Vertex>& target) const
    -> absl::StatusOr<Distance> {
  return detail::one_pair<Distance>(*planner_, source, target);
}

template <CompiledWeight W>
absl::StatusOr<ShortestPathTree<CsrGraph<W>>> Router<W>::shortest_paths(
    const Sources<Vertex>& sources) const {
  return detail::caught(
      [&]() -> absl::StatusOr<ShortestPathTree<CsrGraph<W>>> { return planner_->tree(sources); });
}

template <CompiledWeight W>
absl::StatusOr<std::vector<Route<CsrGraph<W>>>> Router<W>::routes(Pairs pairs) const {
  return detail::answers_of(
      [&] { return Jobs<W>(planner_).template pairs<Route<CsrGraph<W>>>(span_of(pairs)); },
      planner_->options().on_progress);
}

template <CompiledWeight W>
auto Router<W>::distances(Pairs pairs) const -> absl::StatusOr<std::vector<Distance>> {
  return detail::answers_of(
      [&] { return Jobs<W>(planner_).template pairs<Distance>(span_of(pairs)); },
      planner_->options().on_progress);
}

template <CompiledWeight W>
auto Router<W>::matrix(Vertices sources, Vertices targets) const
    -> absl::StatusOr<std::vector<Distance>> {
  return detail::caught([&]() -> absl::StatusOr<std::vector<Distance>> {
    const auto job = Jobs<W>(planner_).table(span_of(sources), span_of(targets), SIZE_MAX);
    std::vector<Distance> cells = detail::run_whole(job, planner_->options().on_progress);
    if (!job.plan.by_target) return cells;
    std::vector<Distance> rows(cells.size());
    const std::size_t width = targets.items().size();
    for (std::size_t i = 0; i < rows.size(); ++i)
      rows[i] = cells[i % width * sources.items().size() + i / width];
    return rows;
  });
}

template <CompiledWeight W>
auto Router<W>::matrix(Vertices sources) const -> absl::StatusOr<std::vector<Distance>> {
  std::vector<Vertex> all(planner_->graph().vertex_count());
  std::iota(all.begin(), all.end(), 0);
  return matrix(sources, all);
}

template <CompiledWeight W>
auto Router<W>::summaries(Vertices sources) const
    -> absl::StatusOr<std::vector<SourceSummary<Distance>>> {
  return detail::answers_of([&] { return Jobs<W>(planner_).summaries(span_of(sources)); },
                            planner_->options().on_progress);
}

template <CompiledWeight W>
absl::StatusOr<Job<Route<CsrGraph<W>>>> Router<W>::plan_routes(Pairs pairs) const {
  return detail::job_of<Route<CsrGraph<W>>>(
      [&] { return Jobs<W>(planner_).template pairs<Route<CsrGraph<W>>>(span_of(pairs)); });
}

template <CompiledWeight W>
auto Router<W>::plan_distances(Pairs pairs) const -> absl::StatusOr<Job<Distance>> {
  return detail::job_of<Distance>(
      [&] { return Jobs<W>(planner_).template pairs<Distance>(span_of(pairs)); });
}

template <CompiledWeight W>
auto Router<W>::plan_matrix(Vertices sources, Vertices targets, std::size_t most_cells) const
    -> absl::StatusOr<Job<Distance>> {
  return detail::job_of<Distance>(
      [&] { return Jobs<W>(planner_).table(span_of(sources), span_of(targets), most_cells); });
}

template <CompiledWeight W>
auto Router<W>::plan_summaries(Vertices sources) const
    -> absl::StatusOr<Job<SourceSummary<Distance>>> {
  return detail::job_of<SourceSummary<Distance>>(
      [&] { return Jobs<W>(planner_).summaries(span_of(sources)); });
}

template <CompiledWeight W>
Plan Router<W>::last_plan() const {
  return planner_->last_plan();
}

template class Router<std::int32_t>;
template class Router<std::int64_t>;
template class Router<double>;

}  // namespace mrgraph
