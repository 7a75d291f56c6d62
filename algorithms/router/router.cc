#include "mrgraph/router.h"

#include <numeric>
#include <utility>

#include "algorithms/router/jobs.h"
#include "algorithms/router/radius_table.h"

namespace mrgraph {
namespace detail {
namespace {

template <class Item>
std::span<const Item> span_of(const GivenList<Item>& list) {
  if (!list.misfit().empty()) throw GiveUp{misfit_error("the number", list.misfit())};
  return list.items();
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
absl::StatusOr<Alternatives<W>> Router<W>::alternatives(
    const detail::CheckedVertex<Vertex>& source,
    const detail::CheckedVertex<Vertex>& target) const {
  if (!source.fits) return detail::misfit_error("source", detail::number_in(source));
  if (!target.fits) return detail::misfit_error("target", detail::number_in(target));
  return detail::caught([&]() -> absl::StatusOr<Alternatives<W>> {
    planner_->settle(Jobs<W>::decide_alternatives(1), 1);
    return Jobs<W>::alternatives(*planner_, {source.vertex, target.vertex});
  });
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
auto Router<W>::matrix_within(Vertices sources, Vertices targets,
                              const detail::Radius<Distance>& radius) const
    -> absl::StatusOr<std::vector<MatrixEntry<Distance>>> {
  return detail::caught([&]() -> absl::StatusOr<std::vector<MatrixEntry<Distance>>> {
    const detail::RadiusTable<W> table(planner_, span_of(sources), span_of(targets), radius);
    std::vector<MatrixEntry<Distance>> entries;
    for (auto& row : detail::run_whole(table.plan(), planner_->options().on_progress)) {
      for (const MatrixEntry<Distance>& entry : std::exchange(row, {})) entries.push_back(entry);
    }
    return entries;
  });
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
absl::StatusOr<Job<std::vector<Route<CsrGraph<W>>>>> Router<W>::plan_alternatives(
    Pairs pairs, std::size_t count) const {
  return detail::job_of<std::vector<Route<CsrGraph<W>>>>(
      [&] { return Jobs<W>(planner_).alternatives(span_of(pairs), count); });
}

template <CompiledWeight W>
auto Router<W>::plan_matrix_within(Vertices sources, Vertices targets,
                                   const detail::Radius<Distance>& radius) const
    -> absl::StatusOr<Job<std::vector<MatrixEntry<Distance>>>> {
  return detail::job_of<std::vector<MatrixEntry<Distance>>>([&] {
    return detail::RadiusTable<W>(planner_, span_of(sources), span_of(targets), radius).plan();
  });
}

template <CompiledWeight W>
Plan Router<W>::last_plan() const {
  return planner_->last_plan();
}

template class Router<std::int32_t>;
template class Router<std::int64_t>;
template class Router<double>;

}  // namespace mrgraph
