// What stands behind a Router: it chooses a method for each job, prepares it, and keeps it.
#pragma once

#include <absl/functional/function_ref.h>

#include <array>
#include <atomic>
#include <cstddef>
#include <mutex>
#include <optional>
#include <span>

#include "algorithms/hierarchy/queries.h"
#include "algorithms/router/costs.h"
#include "algorithms/router/searches.h"
#include "mrgraph/router.h"

namespace mrgraph::detail {

template <Weight W>
class Planner {
 public:
  using Queries = hierarchy::Queries<DistanceFor<W>>;
  using Dijkstra = AnyDijkstra<CsrGraph<W>>;

  // A job, as far as the choice of a method needs to know it.
  struct Request {
    Work work;
    // The share of `work` that the job really takes, from a few of its queries, which may cost
    // about so many searches.
    absl::FunctionRef<double(Dijkstra&, double budget)> sample;
  };

  struct Decision {
    Choice choice;
    Plan plan;
  };

  Planner(const CsrGraph<W>& graph, std::optional<Hierarchy<W>> hierarchy, RouterOptions options);

  // Returns once the method is ready. Throws GiveUp. Other jobs wait for a preparation.
  Decision decide(const Request& request);

  // Chooses a way and searches. Throws GiveUp.
  ShortestPathTree<CsrGraph<W>> tree(const Sources<Vertex>& sources);

  // Notes the plan as the latest, with the threads that so many parts deserve.
  Plan settle(Decision decision, std::size_t parts);
  Plan last_plan() const;

  // Corrects the account of a single route, which `decide` took for an average one.
  void note_route(const Choice& choice, std::size_t scans);

  // Whether a hierarchy serves all pairs by now, so that one needs no decision.
  bool takes_pair_unplanned() {
    if (!has_hierarchy_for_pairs_) return false;
    if (!last_was_unplanned_) last_was_unplanned_ = true;  // Threads seldom write it.
    return true;
  }

  // For a decision that has chosen them.
  const Queries& hierarchy() const { return *hierarchy_->queries_; }
  const Searches<W>& searches() const { return searches_; }

  const CsrGraph<W>& graph() const { return graph_; }
  const RouterOptions& options() const { return options_; }

 private:
  void survey();
  void confirm_spreading();
  bool prepare(const Choice& choice);
  bool prepare_hierarchy();
  bool prepare_landmarks();
  bool prepare_bound();

  const CsrGraph<W> graph_;
  const RouterOptions options_;
  std::atomic<bool> has_hierarchy_for_pairs_ = false;
  std::atomic<bool> last_was_unplanned_ = false;
  Searches<W> searches_;

  std::mutex deciding_;  // Guards the next six, and what `searches_` is given.
  std::optional<Situation> situation_;
  std::optional<Hierarchy<W>> hierarchy_;
  absl::Status no_hierarchy_;
  bool confirmed_ = false;
  std::array<double, 2> earlier_{};  // The work so far on tables, and on pairs.
  double earlier_trees_ = 0;

  mutable std::mutex noting_;
  Plan last_plan_;
};

}  // namespace mrgraph::detail
