#include "algorithms/hierarchy/order.h"

#include <algorithm>
#include <array>
#include <bit>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "algorithms/hierarchy/limits.h"
#include "algorithms/hierarchy/separator.h"
#include "algorithms/hierarchy/thinning.h"

namespace mrgraph::detail::hierarchy {
namespace {

// A stretch of the order, with no arc to any other part.
using Part = std::span<Vertex>;

constexpr std::size_t kLeafSize = 128;

// The parts that wait for a thread.
class Backlog {
 public:
  explicit Backlog(Part whole) : parts_{whole} {}

  // Calls split(part), which returns more parts, until no thread has any left or one has thrown.
  template <std::invocable<Part> Split>
  void serve(Split split) {
    std::unique_lock lock(mutex_);
    try {
      while (true) {
        changed_.wait(lock, [&] { return failed_ || !parts_.empty() || busy_ == 0; });
        if (failed_ || parts_.empty()) return;
        const Part part = parts_.back();
        parts_.pop_back();
        ++busy_;
        lock.unlock();
        const std::vector<Part> more = split(part);
        lock.lock();
        --busy_;
        parts_.insert(parts_.end(), more.begin(), more.end());
        changed_.notify_all();
      }
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      failed_ = true;
      changed_.notify_all();
      throw;
    }
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Part> parts_;
  std::size_t busy_ = 0;
  bool failed_ = false;
};

// One thread's share of the dissection.
class Dissector {
 public:
  Dissector(const Adjacency& graph, const Limits& limits, Watch& watch)
      : graph_(graph), limits_(limits), watch_(watch), local_(graph.size(), kNoVertex) {}

  std::vector<Part> operator()(Part part) {
    if (part.size() <= kLeafSize) {
      order_by_degree(part);
      watch_.advance(part.size());
      return {};
    }
    const Adjacency inside = subgraph(part);
    std::vector<std::uint32_t> groups(part.size(), kNoVertex);
    const std::uint32_t count = group_components(inside, groups);
    if (count > 1) return sort_into_parts(part, groups, count);
    groups = separate(inside);
    std::vector<Part> parts = sort_into_parts(part, groups, kSeparator + 1);
    if (parts[0].size() == part.size() || parts[1].size() == part.size())
      parts = {part.first(0), part.first(0), part};  // A clique, or nearly.
    if (parts.back().size() > limits_.separator)
      give_way("it takes ", parts.back().size(), " vertices to cut it, where ", limits_.separator,
               " are the most");
    watch_.advance(parts.back().size());
    parts.pop_back();
    return parts;
  }

 private:
  Adjacency subgraph(Part part) {
    for (Vertex i = 0; i < part.size(); ++i) local_[part[i]] = i;
    Adjacency inside;
    inside.first.reserve(part.size() + 1);
    inside.first.push_back(0);
    for (const Vertex v : part) {
      for (const Vertex near : graph_.row(v)) {
        if (local_[near] != kNoVertex) inside.heads.push_back(local_[near]);
      }
      inside.first.push_back(static_cast<std::uint32_t>(inside.heads.size()));
    }
    for (const Vertex v : part) local_[v] = kNoVertex;
    return inside;
  }

  // Numbers the components and counts them. How fast the search spreads shows a random or social
  // graph, in far less time than METIS would take to find no separator in it.
  std::uint32_t group_components(const Adjacency& inside,
                                 std::vector<std::uint32_t>& groups) const {
    std::uint32_t count = 0;
    std::vector<Vertex> found;
    for (Vertex start = 0; start < inside.size(); ++start) {
      if (groups[start] != kNoVertex) continue;
      groups[start] = count;
      found.assign(1, start);
      for (std::size_t next = 0; next < found.size(); ++next) {
        for (const Vertex near : inside.row(found[next])) {
          if (groups[near] == kNoVertex) found.push_back(near);
          groups[near] = count;
        }
        if (found.size() - next > std::max<std::size_t>(limits_.frontier, inside.size() / 8))
          give_way(found.size() - next, " vertices lie equally few arcs from one vertex");
      }
      ++count;
    }
    return count;
  }

  static std::vector<Part> sort_into_parts(Part part, const std::vector<std::uint32_t>& groups,
                                           std::uint32_t count) {
    std::vector<std::size_t> next(count + 1);
    for (const std::uint32_t group : groups) ++next[group + 1];
    std::vector<Part> parts;
    for (std::uint32_t group = 0; group < count; ++group) {
      parts.push_back(part.subspan(next[group], next[group + 1]));
      next[group + 1] += next[group];
    }
    const std::vector<Vertex> unsorted(part.begin(), part.end());
    for (std::size_t i = 0; i < part.size(); ++i) part[next[groups[i]]++] = unsorted[i];
    return parts;
  }

  // Takes the vertex with the fewest neighbours, again and again. Those in the separators around
  // the part count too, as far as there is room for them.
  void order_by_degree(Part part) {
    using Set = std::array<std::uint64_t, 4>;
    const auto bit = [](std::size_t i) { return std::uint64_t{1} << i % 64; };
    std::vector<Vertex> known(part.begin(), part.end());
    for (Vertex i = 0; i < part.size(); ++i) local_[part[i]] = i;
    std::vector<Set> near(part.size());
    std::vector<int> degrees(part.size());
    for (std::size_t i = 0; i < part.size(); ++i) {
      for (const Vertex other : graph_.row(part[i])) {
        if (local_[other] == kNoVertex) {
          if (known.size() == 8 * sizeof(Set)) continue;
          local_[other] = static_cast<Vertex>(known.size());
          known.push_back(other);
        }
        near[i][local_[other] / 64] |= bit(local_[other]);
        ++degrees[i];
      }
    }
    for (Vertex& next : part) {
      const std::size_t least = std::ranges::min_element(degrees) - degrees.begin();
      next = known[least];
      degrees[least] = INT32_MAX;
      for (std::size_t i = 0; i < part.size(); ++i) {
        if ((near[least][i / 64] & bit(i)) == 0) continue;
        degrees[i] = -2;  // Itself and the one that leaves.
        for (std::size_t word = 0; word < near[i].size(); ++word)
          degrees[i] += std::popcount(near[i][word] |= near[least][word]);
        near[i][i / 64] &= ~bit(i);
        near[i][least / 64] &= ~bit(least);
      }
    }
    for (const Vertex v : known) local_[v] = kNoVertex;
  }

  const Adjacency& graph_;
  const Limits& limits_;
  Watch& watch_;
  std::vector<Vertex> local_;  // A vertex's place in the part at hand.
};

}  // namespace

std::vector<Vertex> contraction_order(const Adjacency& graph, std::size_t threads, Watch& watch) {
  watch.begin("ordering", graph.size());
  Thinned thinned = thin_out(graph, threads, watch);
  const Limits limits(graph.size());
  std::vector<Vertex> rest(thinned.ids.size());
  std::iota(rest.begin(), rest.end(), 0);
  // A few hubs go last, like a separator, since they would hide all others.
  const auto is_no_hub = [&](Vertex v) { return thinned.rest.row(v).size() <= kLeafSize; };
  std::size_t ordinary = std::ranges::count_if(rest, is_no_hub);
  if (rest.size() - ordinary > limits.root) ordinary = rest.size();
  if (ordinary < rest.size()) std::stable_partition(rest.begin(), rest.end(), is_no_hub);
  watch.begin("dissecting", ordinary);
  Backlog backlog(Part(rest).first(ordinary));
  threads = std::min(threads, 1 + rest.size() / (4 * kLeafSize));
  run_unordered(threads, threads, [&](std::size_t /*job*/, std::size_t /*worker*/) {
    backlog.serve(Dissector(thinned.rest, limits, watch));
  });
  for (const Vertex v : rest) thinned.removed.push_back(thinned.ids[v]);
  return std::move(thinned.removed);
}

}  // namespace mrgraph::detail::hierarchy
