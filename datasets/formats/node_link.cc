#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <array>

#include "datasets/formats/coordinate_units.h"
#include "datasets/formats/json_graphs.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

// Some programs keep a node's or a link's own values in an object of their own.
bool holds_attributes(Json member) {
  return member.is(JsonKind::kObject) &&
         io::is_one_of(member.key(), "attributes data properties metadata");
}

}  // namespace

void NodeLinkReader::read_position(Json node) {
  const auto add = [&](Axis axis, Json number) {
    if (const auto value = io::parse_exactly<double>(number.text()))
      coordinates_.push_back({static_cast<Vertex>(ids_.size()), axis, *value});
  };
  for (const Json member : node) {
    if (const auto axis = axis_of(member.key())) add(*axis, member);
    if (holds_attributes(member)) read_position(member);
    if (member.key() != "pos" || !member.is(JsonKind::kArray)) continue;
    add(Axis::kX, member.at(0));
    add(Axis::kY, member.at(1));
  }
}

void NodeLinkReader::read_node(Json node) {
  Json id = node.is(JsonKind::kObject) ? node["id"] : node;
  if (!id.exists()) id = node["key"];
  if (!id.exists()) {
    ++names_;
    id = node["name"];
  }
  if (ids_.size() == ids_.capacity()) network_.require_vertices(2 * ids_.size());
  if (lines_.options().coordinates) read_position(node);
  string_ids_ += id.is(JsonKind::kString);
  ids_.push_back(json_id(id));
}

// D3 replaces an end by its node while it draws.
Vertex NodeLinkReader::meet_end(Json end) {
  if (end.is(JsonKind::kObject)) end = end["id"].exists() ? end["id"] : end["index"];
  const std::string id = json_id(end);
  const Vertex vertex = network_.meet(id);
  if (!ends_are_counts_) return vertex;
  const auto count = io::parse_exactly<std::uint64_t>(id);
  ends_are_counts_ = count && end.is(JsonKind::kNumber);
  if (ends_are_counts_ && vertex == ends_.size()) ends_.push_back(*count);
  return vertex;
}

void NodeLinkReader::read_attributes(Json link, std::string_view tail_key,
                                     std::string_view head_key) {
  for (const Json member : link) {
    if (holds_attributes(member)) {
      read_attributes(member, "", "");
    } else if (member.key() != tail_key && member.key() != head_key) {
      network_.set(member.key(), json_cell(member));
    }
  }
}

void NodeLinkReader::read_link(std::string_view list, Json link) {
  if (list_.empty()) list_ = list;
  if (list_ != list) lines_.fail("the graph has both 'links' and 'edges'; keep one of them");
  const bool by_source = link["source"].exists() && link["target"].exists();
  std::string_view tail_key = by_source ? "source" : "from";
  std::string_view head_key = by_source ? "target" : "to";
  if (const auto& given = lines_.options().columns; !given.empty()) {
    tail_key = given[0];
    head_key = given[1];
  }
  if (!link[tail_key].exists() || !link[head_key].exists())
    lines_.fail("a link needs the members 'source' and 'target', or two that --columns names");
  Runs runs = Runs::kUnsaid;
  for (const std::string_view name : {"directed", "undirected"}) {
    if (const Json word = link[name]; word.is(JsonKind::kTruth))
      runs = (word.text() == "true") == (name == "directed") ? Runs::kForward : Runs::kBothWays;
  }
  const Vertex tail = meet_end(link[tail_key]);
  network_.add_edge(tail, meet_end(link[head_key]), runs);
  read_attributes(link, tail_key, head_key);
}

// As from D3 before version 4, and NetworkX before version 2.
bool NodeLinkReader::ends_are_places() const {
  const auto is_a_place = [&](std::uint64_t end) { return end < ids_.size(); };
  if (!ends_are_counts_ || ends_.empty() || !std::ranges::all_of(ends_, is_a_place)) return false;
  if (names_ > 0) return true;
  std::vector<bool> is_an_id(ids_.size());
  for (const std::string& id : ids_) {
    if (const auto count = io::parse_exactly<std::uint64_t>(id); count && is_a_place(*count))
      is_an_id[*count] = true;
  }
  return !std::ranges::all_of(ends_, [&](std::uint64_t end) { return is_an_id[end]; });
}

AnyGraphFile NodeLinkReader::finish(Json top) && {
  const std::string_view type = top["options"]["type"].text();
  if (const Json directed = top["directed"]; !directed.is(JsonKind::kNull)) {
    network_.set_unsaid(network_.truth("directed", directed.text()) ? Runs::kForward
                                                                    : Runs::kBothWays);
  } else if (type == "directed" || type == "mixed" || type == "undirected") {
    network_.set_unsaid(type == "undirected" ? Runs::kBothWays : Runs::kForward);
  }
  const bool by_places = ends_are_places();
  if (names_ > 0 && (by_places || ends_.empty()) && ends_are_counts_) {
    for (std::size_t place = 0; place < ids_.size(); ++place) ids_[place] = io::to_text(place);
  } else if (by_places) {
    lines_.warn("not all ends of links are ids, so they are taken for places in the list of nodes");
    network_.take_ends_as_places(ids_);
  }
  std::vector<Vertex> nodes;
  absl::flat_hash_set<Vertex> seen;
  const bool is_mixed = string_ids_ > 0 && string_ids_ < ids_.size();
  for (const std::string& id : ids_) {
    if (id.empty()) io::fail(lines_.name(), ": node ", nodes.size() + 1, " of the list has no id");
    nodes.push_back(network_.declare(id));
    if (is_mixed && !seen.insert(nodes.back()).second)
      io::fail(lines_.name(), ": two nodes have the id ", io::quoted(id), ", as number or as text");
  }
  ids_ = {};
  for (const auto& [place, axis, value] : coordinates_)
    network_.places().set(nodes[place], axis, value);
  network_.places().set_unit(unit_of_crs(top["graph"]["crs"].text()));
  return std::move(network_).finish("node-link JSON");
}

}  // namespace mrgraph::formats
