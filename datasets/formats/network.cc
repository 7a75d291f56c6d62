#include "datasets/formats/network.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <memory>

#include "datasets/formats/formats.h"
#include "datasets/formats/two_way_rows.h"
#include "datasets/io/memory.h"

namespace mrgraph::formats {
namespace {

// When a count has doubled, it is time to see whether it can double again.
bool is_a_milestone(std::size_t count) { return count >= 65536 && std::has_single_bit(count); }

}  // namespace

void Network::require_vertices(std::uint64_t count) const {
  require_room(lines_.place(), count, 0);
  io::require_memory(lines_.place(), 64 * count);
}

Vertex Network::meet(std::string_view id) {
  const Vertex node = ids_.meet(id);
  if (node == declared_.size()) {
    declared_.push_back(false);
    if (is_a_milestone(declared_.size())) require_vertices(2 * declared_.size());
  }
  return node;
}

Vertex Network::declare(std::string_view id) {
  const Vertex node = meet(id);
  if (declared_[node] && first_repeat_.empty()) first_repeat_ = io::quoted(id);
  declared_[node] = true;
  return node;
}

void Network::number_vertices(std::uint64_t count) {
  require_room(lines_.place(), count, 0);
  numbered_ = count;
}

void Network::take_ends_as_places(std::span<const std::string> ids) {
  const IdCollector::Sorted old = ids_.finish_as_written();
  declared_.clear();
  std::vector<Vertex> nodes(old.renumber.size());
  for (std::size_t place = 0; place < ids.size(); ++place) {
    const Vertex node = meet(ids[place]);
    if (const Vertex end = old.ids.find(place); end != kNoVertex) nodes[end] = node;
  }
  for (Edge& edge : edges_) {
    edge.tail = nodes[old.renumber[edge.tail]];
    edge.head = nodes[old.renumber[edge.head]];
  }
}

void Network::add_edge(Vertex tail, Vertex head, Runs runs, std::string_view id) {
  if (is_a_milestone(edges_.size()) || edges_.size() >= kMaxArcs) {
    require_room(lines_.place(), 0, edges_.size() + 1);
    io::require_memory(lines_.place(), 64 * edges_.size());
  }
  const auto line = std::min<std::size_t>(lines_.number(), std::numeric_limits<Vertex>::max());
  edges_.push_back({tail, head, static_cast<std::uint32_t>(line), runs});
  arcs_.edges().set_id(last(), id);
}

void Network::add_free_arc(Vertex tail, Vertex head) {
  add_edge(tail, head, Runs::kForward);
  edges_.back().is_free = true;
  attributes_.set_all_to_zero(last());
}

bool Network::truth(std::string_view name, std::string_view value) const {
  const std::string word = io::lower_case(io::trim(value));
  if (word == "true" || word == "1") return true;
  if (word == "false" || word == "0") return false;
  lines_.fail(name, " is ", io::quoted(value), ", not true, false, 1 or 0");
}

// Nothing if there is no arc. NetworkX and Gephi both give 1 to an edge that lacks a "weight".
std::optional<io::Number> Network::take_weight(EdgeAttribute* weight, EdgeIndex edge) {
  using Kind = EdgeAttribute::Value::Kind;
  if (weight == nullptr) return std::int64_t{1};
  std::optional<EdgeAttribute::Value> value = weight->otherwise;
  if (!weight->values.empty() && weight->values.front().edge == edge) {
    value = weight->values.front();
    weight->values.pop_front();
  }
  if (!value && weight->name == "weight") {
    counts_.implied += !attributes_.implies_weight();
    return std::int64_t{1};
  }
  if (!value || value->kind == Kind::kGap) {
    if (!lines_.options().lenient)
      lines_.fail("the edge has no ", io::quoted(weight->name), "; --lenient skips such edges");
    ++counts_.skipped;
  } else if (value->kind == Kind::kInfinite) {
    ++counts_.infinite;
  } else {
    return value->number();
  }
  return std::nullopt;
}

void Network::make_arcs(EdgeAttribute* weight) {
  TwoWayRows two_way;
  for (EdgeIndex place = 0; !edges_.empty(); ++place, edges_.pop_front()) {
    auto [tail, head, line, runs, is_free] = edges_.front();
    lines_.set_number(line);
    const std::optional<io::Number> number = is_free ? std::int64_t{0} : take_weight(weight, place);
    if (runs == Runs::kUnsaid) runs = unsaid_;
    counts_.unsaid += runs == Runs::kUnsaid;
    const bool both_ways = runs == Runs::kBothWays || runs == Runs::kUnsaid;
    ++(both_ways ? counts_.two_way : counts_.one_way);
    if (!number || runs == Runs::kNowhere) continue;
    if (runs == Runs::kBackward) std::swap(tail, head);
    arcs_.add(place, tail, head, *number, both_ways && !may_list_reverses_);
    if (may_list_reverses_)
      both_ways ? two_way.add(place, tail, head, *number) : two_way.add_one_way(tail, head);
  }
  const TwoWayRows::Outcome outcome = std::move(two_way).add_reverses(arcs_, true);
  if (outcome.unequal == 0 || outcome.is_clear) return;
  lines_.warn(outcome.unequal,
              " two-way lines have an opposite line with another weight, which is ",
              outcome.unequal_are_reverses ? "taken for their reverse" : "taken for another road");
}

void Network::report(const std::string& format, const EdgeAttribute* weight) const {
  const ReadOptions& options = lines_.options();
  if (counts_.unsaid > 0 && !options.directed && !options.undirected) {
    lines_.warn("does not say whether its edges are directed, so each runs both ways; --directed ",
                "makes each one arc");
  }
  if (counts_.implied > 0) lines_.warn("the ", counts_.implied, " edges without a 'weight' have 1");
  if (counts_.skipped > 0) lines_.warn("the ", counts_.skipped, " edges with a gap are skipped");
  if (counts_.infinite > 0)
    lines_.warn("an infinite weight is no arc (", counts_.infinite, " in all)");
  if (!first_repeat_.empty())
    lines_.warn("nodes that share an id, such as ", first_repeat_, ", are one vertex");
  const auto lacking = static_cast<std::size_t>(std::count(declared_.begin(), declared_.end(), 0));
  if (lacking > 0 && lacking < declared_.size())
    lines_.warn("the edges name ", lacking, " nodes that are not declared, and are added");
  lines_.note("format", format);
  lines_.note("columns", "weight " + (weight != nullptr ? io::quoted(weight->name) : "none"));
  lines_.note("ignored", attributes_.names_but(weight));
  std::string rule = counts_.two_way == 0 || options.directed ? "one way" : "both ways";
  if (counts_.one_way > 0 && rule != "one way")
    rule = io::cat(counts_.one_way, " one way, ", counts_.two_way, " both ways");
  note_direction(options, rule);
}

AnyGraphFile Network::finish(const std::string& format) && {
  const std::uint64_t edges = edges_.size();
  EdgeAttribute* const weight = attributes_.finish(edges);
  const IdCollector::Sorted sorted =
      numbered_ ? IdCollector::Sorted{VertexIds(*numbered_), {}} : ids_.finish_as_written();
  std::optional<Coordinates> coordinates =
      std::move(places_).finish(sorted.ids.size(), sorted.renumber);
  make_arcs(weight);
  report(format, weight);
  AnyGraphFile any = std::move(arcs_).build(edges, sorted.ids, 0, sorted.renumber);
  std::visit([&](auto& file) { file.coordinates = std::move(coordinates); }, any);
  return any;
}

}  // namespace mrgraph::formats
