// Turns each kind of job into parts, by the method that the planner chooses. A job's body holds
// its planner and a copy of its queries. These functions throw GiveUp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/router/deviations.h"
#include "algorithms/router/planned.h"
#include "algorithms/router/planner.h"
#include "algorithms/router/route_of_arcs.h"
#include "algorithms/router/survey.h"

namespace mrgraph::detail {

template <Weight W>
class RadiusTable;

template <Weight W>
class Jobs {
  using Distance = DistanceFor<W>;
  using Path = Route<CsrGraph<W>>;
  using Dijkstra = typename Planner<W>::Dijkstra;
  using Queries = typename Planner<W>::Queries;

 public:
  explicit Jobs(std::shared_ptr<Planner<W>> planner)
      : planner_(std::move(planner)), graph_(planner_->graph()) {}

  // Answer is a Path or a Distance.
  template <class Answer>
  static Answer one_pair(Planner<W>& planner, VertexPair pair) {
    check(planner.graph(), std::span(&pair, 1));
    Choice choice{Method::kHierarchy};
    if (!planner.takes_pair_unplanned()) {
      auto decision = planner.decide(
          {{true, kUsualShare}, [](Dijkstra& /*search*/, double /*budget*/) { return 1.0; }});
      choice = decision.choice;
      planner.settle(std::move(decision), 1);
    }
    Answer answer{};
    std::size_t scans = 0;
    const absl::Status status = answer_pairs(planner, choice, std::span(&pair, 1), &answer, &scans);
    if (!status.ok()) throw GiveUp{status};
    if (choice.method != Method::kHierarchy) planner.note_route(choice, scans);
    return answer;
  }

  template <class Answer>
  Planned<Answer> pairs(std::span<const VertexPair> pairs) const {
    check(graph_, pairs);
    const auto count = static_cast<double>(pairs.size());
    const auto sample = [&](Dijkstra& search, double budget) {
      const auto ask = [&](std::size_t i) {
        std::ignore = search.route(pairs[i].source, pairs[i].target);
      };
      return sampled_share(graph_, search, pairs.size(), kUsualShare, budget, ask) / kUsualShare;
    };
    constexpr bool kPaths = std::same_as<Answer, Path>;
    auto decision = planner_->decide(
        {{true, count * kUsualShare, {}, count * in_searches(kPaths ? 2500 : 250)}, sample});
    const Choice choice = decision.choice;
    // A part takes several pairs, since one can cost less than handing out a part.
    const std::size_t part = choice.method != Method::kHierarchy
                                 ? std::clamp<std::size_t>(pairs.size() / 256, 1, 16)
                             : kPaths ? 64
                                      : 1024;
    return planned<Answer>(std::move(decision), pairs.size(), part,
                           [planner = planner_, choice, own = copy_of(pairs)](
                               std::size_t begin, std::size_t end, Answer* answers) {
                             return answer_pairs(*planner, choice, stretch(own, begin, end),
                                                 answers);
                           });
  }

  Planned<Distance> table(std::span<const Vertex> sources, std::span<const Vertex> targets,
                          std::size_t most_cells) const {
    check(graph_, "source", sources);
    check(graph_, "target", targets);
    if (!targets.empty() && sources.size() > PTRDIFF_MAX / sizeof(Distance) / targets.size())
      throw std::bad_alloc();
    const std::size_t most_rows =
        std::max<std::size_t>(1, most_cells / std::max<std::size_t>(1, targets.size()));
    const auto sample = [&](Dijkstra& search, double budget) {
      const auto ask = [&](std::size_t i) {
        std::ignore = search.distances(sources[i], {targets.data(), targets.size()});
      };
      return sampled_share(graph_, search, sources.size(), 1, budget, ask);
    };
    auto decision =
        planner_->decide({table_work(sources.size(), targets.size(), most_rows), sample});
    return table_by(std::move(decision), sources, targets, most_rows);
  }

  Planned<Distance> table_by(typename Planner<W>::Decision decision,
                             std::span<const Vertex> sources, std::span<const Vertex> targets,
                             std::size_t most_rows) const {
    const std::size_t cells = sources.size() * targets.size();
    const Choice choice = decision.choice;
    if (choice.by_target) std::swap(sources, targets);
    const std::size_t width = std::max<std::size_t>(1, targets.size());
    if (choice.method != Method::kHierarchy) {
      return planned<Distance>(
          std::move(decision), cells, width,
          [planner = planner_, choice, width, from = copy_of(sources), to = copy_of(targets)](
              std::size_t begin, std::size_t end, Distance* rows) {
            return planner->searches().rows(choice, stretch(from, begin / width, end / width), *to,
                                            rows);
          });
    }
    const std::size_t rows = Queries::kRowLanes * std::clamp<std::size_t>(2048 / width, 1, 64);
    return planned<Distance>(
        std::move(decision), cells, std::min(rows, most_rows) * width,
        [planner = planner_, width, from = copy_of(sources),
         fill = planner_->hierarchy().table(sources.size(), targets,
                                            thread_count(planner_->options().threads, width))](
            std::size_t begin, std::size_t end, Distance* part) {
          fill(stretch(from, begin / width, end / width), part);
          return absl::OkStatus();
        });
  }

  Planned<SourceSummary<Distance>> summaries(std::span<const Vertex> sources) const {
    check(graph_, "source", sources);
    const auto count = static_cast<double>(sources.size());
    const auto sample = [&](Dijkstra& search, double budget) {
      const auto ask = [&](std::size_t i) { std::ignore = search.shortest_paths(sources[i]); };
      return sampled_share(graph_, search, sources.size(), 1, budget, ask);
    };
    auto decision = planner_->decide(
        {{false, count, {}, kSweep * (1 + count / Queries::kSummaryLanes), true}, sample});
    const Choice choice = decision.choice;
    return planned<SourceSummary<Distance>>(
        std::move(decision), sources.size(),
        choice.method == Method::kHierarchy ? Queries::kSummaryLanes : 1,
        [planner = planner_, choice, own = copy_of(sources)](std::size_t begin, std::size_t end,
                                                             SourceSummary<Distance>* answers) {
          if (choice.method != Method::kHierarchy)
            return planner->searches().summaries(choice, stretch(own, begin, end), answers);
          planner->hierarchy().summaries(stretch(own, begin, end), answers);
          return absl::OkStatus();
        });
  }

  static Alternatives<W> alternatives(const Planner<W>& planner, VertexPair pair) {
    check(planner.graph(), std::span(&pair, 1));
    std::shared_ptr<Deviations<W>> state;
    planner.searches().with_dijkstra(kFromTheTarget, [&](Dijkstra& search) {
      const auto tree = search.shortest_paths(pair.target);
      if (!tree.ok()) throw GiveUp{tree.status()};
      state = std::make_shared<Deviations<W>>(planner.graph(), pair, tree->distances(),
                                              tree->parents());
    });
    return Alternatives<W>(std::move(state));
  }

  static typename Planner<W>::Decision decide_alternatives(std::size_t pairs) {
    Choice choice = kFromTheTarget;
    choice.queries = static_cast<double>(pairs);
    return {choice,
            {.method = Method::kDijkstra,
             .reason = "Dijkstra's search from the target, and A* by its tree for the detours"}};
  }

  Planned<std::vector<Path>> alternatives(std::span<const VertexPair> pairs,
                                          std::size_t count) const {
    check(graph_, pairs);
    return planned<std::vector<Path>>(
        decide_alternatives(pairs.size()), pairs.size(), 1,
        [planner = planner_, count, own = copy_of(pairs)](std::size_t pair, std::size_t /*end*/,
                                                          std::vector<Path>* answer) {
          auto paths = alternatives(*planner, (*own)[pair]).take(count);
          if (paths.ok()) answer->swap(*paths);
          return paths.status();
        });
  }

 private:
  friend RadiusTable<W>;

  static constexpr Choice kFromTheTarget{.by_target = true};
  static constexpr double kSweep = 1.2;  // In searches.

  template <class T>
  using Shared = std::shared_ptr<const std::vector<T>>;

  template <class T>
  static Shared<T> copy_of(std::span<const T> items) {
    return std::make_shared<const std::vector<T>>(items.begin(), items.end());
  }

  template <class T>
  static std::span<const T> stretch(const Shared<T>& items, std::size_t begin, std::size_t end) {
    return std::span(*items).subspan(begin, end - begin);
  }

  // What takes as long as a search takes for so many arcs.
  double in_searches(double arcs) const {
    return arcs / static_cast<double>(graph_.arc_count() + 4096);
  }

  // Floating-point sums depend on their order, so searches always take them forwards. Columns must
  // all wait in memory for the first row, so only a table of moderate size is searched backwards.
  Work table_work(std::size_t sources, std::size_t targets, std::size_t most_rows) const {
    const auto rows = static_cast<double>(sources);
    const auto columns = static_cast<double>(targets);
    if (sources == 0 || targets == 0) return {};
    const double sweeps = 1 + rows / static_cast<double>(std::min(most_rows, Queries::kRowLanes));
    Work work{false,
              rows * columns / (columns + 1),
              {},
              std::min(kSweep * sweeps, in_searches(400 * (rows + columns) + rows * columns)),
              targets > graph_.vertex_count() / 2};
    if (std::integral<W> && targets < sources && rows * columns <= 0x1p25)
      work.backwards = columns * rows / (rows + 1);
    return work;
  }

  static void check(const CsrGraph<W>& graph, const char* role, std::span<const Vertex> vertices) {
    for (const Vertex vertex : vertices) {
      if (vertex >= graph.vertex_count())
        throw GiveUp{Space<CsrGraph<W>>(graph).unknown(role, vertex)};
    }
    if (const absl::Status& status = CsrAccess::profile(graph).non_negative; !status.ok())
      throw GiveUp{status};
  }

  static void check(const CsrGraph<W>& graph, std::span<const VertexPair> pairs) {
    for (const VertexPair& pair : pairs) {
      check(graph, "source", std::span(&pair.source, 1));
      check(graph, "target", std::span(&pair.target, 1));
    }
  }

  template <class Answer>
  static absl::Status answer_pairs(const Planner<W>& planner, const Choice& choice,
                                   std::span<const VertexPair> pairs, Answer* answers,
                                   std::size_t* scans = nullptr) {
    constexpr bool kPaths = std::same_as<Answer, Path>;
    if (choice.method != Method::kHierarchy) {
      const auto keep = [&](std::size_t i, Path&& route) {
        if constexpr (kPaths) {
          answers[i] = std::move(route);
        } else {
          answers[i] = route.distance;
        }
      };
      return planner.searches().routes(choice, pairs, keep, scans);
    }
    if constexpr (kPaths) {
      std::fill_n(answers, pairs.size(), Path{});
      planner.hierarchy().paths(pairs, [&](std::size_t i, std::span<const ArcIndex> arcs) {
        answers[i] = route_of_arcs(planner.graph(), pairs[i].source, arcs);
      });
    } else {
      planner.hierarchy().distances(pairs, answers);
    }
    return absl::OkStatus();
  }

  template <class Answer, class Fill>
  Planned<Answer> planned(typename Planner<W>::Decision decision, std::size_t size,
                          std::size_t part_size, Fill fill) const {
    return {planner_->settle(std::move(decision), (size + part_size - 1) / part_size),
            {size, part_size,
             [fill = std::move(fill)](std::size_t begin, std::size_t end, Answer* answers) {
               return caught([&] { return fill(begin, end, answers); });
             }}};
  }

  std::shared_ptr<Planner<W>> planner_;
  const CsrGraph<W>& graph_;
};

}  // namespace mrgraph::detail
