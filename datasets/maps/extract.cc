#include "datasets/maps/extract.h"

#include <algorithm>
#include <deque>
#include <limits>
#include <utility>

#include "datasets/io/failure.h"
#include "mrgraph/graph/csr_graph.h"

namespace mrgraph::maps {
namespace {

[[noreturn]] void fail_twice(const std::string& file, std::string_view kind, std::int64_t id) {
  io::fail(file, ": ", kind, " ", id, " is there twice, and differs; of several versions, ",
           "'osmium time-filter' keeps the last");
}

class FirstPass final : public OsmVisitor {
 public:
  FirstPass(Profile profile, std::size_t spare_nodes, Extract& extract)
      : profile_(profile), spare_nodes_(spare_nodes), extract_(extract) {}

  void node(std::int64_t id, Spot spot, Tags tags) override {
    if (!tags.pairs.empty() && is_barrier(profile_, tags)) barriers.push_back(id);
    if (!has_all_nodes) return;
    nodes.emplace_back(id, spot);
    has_all_nodes = nodes.size() <= spare_nodes_;
    if (!has_all_nodes) nodes.clear();
  }

  void way(std::int64_t id, std::span<const std::int64_t> ids, Tags tags) override {
    const Passage passage = passage_of(profile_, tags);
    ++extract_.ways[static_cast<std::size_t>(passage.verdict)];
    if (passage.verdict != Verdict::kOpen) return;
    extract_.roads.push_back({id, steps.size(), ids.size(), passage});
    steps.insert(steps.end(), ids.begin(), ids.end());
  }

  std::deque<std::pair<std::int64_t, Spot>> nodes;
  bool has_all_nodes = true;
  std::vector<std::int64_t> barriers;
  std::vector<std::int64_t> steps;

 private:
  Profile profile_;
  std::size_t spare_nodes_;
  Extract& extract_;
};

// Gives the roads' nodes their positions.
class SecondPass final : public OsmVisitor {
 public:
  SecondPass(const std::string& file, Extract& extract) : file_(file), extract_(extract) {}

  void node(std::int64_t id, Spot spot, Tags /*tags*/) override {
    if (!seek(id)) return;
    if (extract_.states[at_] != NodeState::kMissing && extract_.spots[at_] != spot)
      fail_twice(file_, "node", id);
    extract_.spots[at_] = spot;
    extract_.states[at_] = NodeState::kPresent;
  }

  void way(std::int64_t /*id*/, std::span<const std::int64_t> /*nodes*/, Tags /*tags*/) override {}

  void block(std::int64_t id) {
    if (seek(id)) extract_.states[at_] = NodeState::kBarrier;
  }

 private:
  // Moves to the first id that is no smaller. In a sorted file that is at most one step.
  bool seek(std::int64_t id) {
    const std::vector<std::int64_t>& ids = extract_.node_ids;
    if (at_ < ids.size() && ids[at_] < id) ++at_;
    if ((at_ < ids.size() && ids[at_] < id) || (at_ > 0 && ids[at_ - 1] >= id))
      at_ = static_cast<std::size_t>(std::ranges::lower_bound(ids, id) - ids.begin());
    return at_ < ids.size() && ids[at_] == id;
  }

  const std::string& file_;
  Extract& extract_;
  std::size_t at_ = 0;
};

void number_nodes(const std::string& file, std::vector<std::int64_t> steps, Extract& extract) {
  if (steps.size() > kMaxVertices)
    io::fail(file, ": its roads have ", steps.size(), " nodes, and the limit is ", kMaxVertices);
  std::vector<std::pair<std::int64_t, std::uint32_t>> by_id(steps.size());
  for (std::uint32_t step = 0; step < steps.size(); ++step) by_id[step] = {steps[step], step};
  steps = std::vector<std::int64_t>();
  std::ranges::sort(by_id, {}, [](const auto& entry) { return entry.first; });
  extract.steps.resize(by_id.size());
  for (const auto& [id, step] : by_id) {
    if (extract.node_ids.empty() || extract.node_ids.back() != id) extract.node_ids.push_back(id);
    extract.steps[step] = static_cast<std::uint32_t>(extract.node_ids.size() - 1);
  }
  extract.spots.resize(extract.node_ids.size());
  extract.states.resize(extract.node_ids.size());
}

// Extracts that overlap, and were joined, hold some ways twice.
void sort_roads(const std::string& file, Extract& extract) {
  std::vector<Road>& roads = extract.roads;
  std::ranges::sort(roads, {}, &Road::id);
  const auto is_copy = [&](const Road& a, const Road& b) {
    if (a.id != b.id) return false;
    if (a.passage != b.passage || !std::ranges::equal(extract.nodes(a), extract.nodes(b)))
      fail_twice(file, "way", a.id);
    return true;
  };
  roads.erase(std::unique(roads.begin(), roads.end(), is_copy), roads.end());
}

}  // namespace

Extract read_extract(io::Stream& bytes, const std::function<std::unique_ptr<io::Stream>()>& reopen,
                     Profile profile, std::size_t spare_nodes) {
  Extract extract;
  FirstPass first(profile, reopen ? spare_nodes : std::numeric_limits<std::size_t>::max(), extract);
  visit_osm(bytes, first);
  number_nodes(bytes.name(), std::move(first.steps), extract);
  sort_roads(bytes.name(), extract);
  SecondPass second(bytes.name(), extract);
  for (const auto& [id, spot] : first.nodes) second.node(id, spot, {});
  if (!first.has_all_nodes) visit_osm(*reopen(), second);
  for (const std::int64_t id : first.barriers) second.block(id);
  return extract;
}

}  // namespace mrgraph::maps
