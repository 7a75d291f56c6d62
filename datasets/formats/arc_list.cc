#include "datasets/formats/arc_list.h"

#include <algorithm>
#include <utility>

#include "datasets/io/memory.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {

void require_room(const std::string& place, std::uint64_t vertices, std::uint64_t arcs) {
  if (const absl::Status status = detail::check_size(vertices, arcs); !status.ok()) {
    throw io::Failure({status.code(), io::cat(place, ": ", status.message())});
  }
  io::require_memory(place, std::max(12 * vertices + 8 * arcs, 4 * vertices + 20 * arcs));
}

template <class W>
void ArcList::append(Blocks<W>& blocks, std::span<const Arc<W>> arcs) {
  if (blocks.empty() || blocks.back().size() + arcs.size() > blocks.back().capacity()) {
    require_room(lines_.place(), 0, count_ + arcs.size());
    blocks.emplace_back().reserve(std::clamp<std::size_t>(count_, 1024, std::size_t{1} << 19));
  }
  blocks.back().insert(blocks.back().end(), arcs.begin(), arcs.end());
  count_ += arcs.size();
}

template <class W, class From>
W ArcList::convert(From weight) const {
  if constexpr (std::floating_point<W> && std::integral<From>) {
    if (static_cast<long double>(static_cast<W>(weight)) != static_cast<long double>(weight)) {
      lines_.fail("the weights are floating-point, and ", weight, " has too many digits for that");
    }
  }
  return static_cast<W>(weight);
}

template <class W>
void ArcList::widen_to() {
  Blocks<W> wide;
  std::visit(
      [&](auto& narrow) {
        for (auto& block : narrow) {
          wide.emplace_back().reserve(block.size());
          for (const auto& arc : std::exchange(block, {})) {
            wide.back().push_back({arc.tail, arc.head, convert<W>(arc.weight)});
          }
        }
      },
      blocks_);
  blocks_ = std::move(wide);
}

void ArcList::add(std::uint64_t place, Vertex tail, Vertex head, io::Number weight, bool edge) {
  if (const auto* whole = std::get_if<std::int64_t>(&weight)) {
    if (blocks_.index() == 0 && !std::in_range<std::int32_t>(*whole)) widen_to<std::int64_t>();
  } else if (!std::holds_alternative<Blocks<double>>(blocks_)) {
    widen_to<double>();
  }
  const bool both_ways =
      ((edge && !lines_.options().directed) || lines_.options().undirected) && tail != head;
  std::visit(
      [&]<class W>(Blocks<W>& blocks, auto value) {
        if (value < 0 && non_negative_.ok()) {
          non_negative_ = absl::InvalidArgumentError(
              io::cat(lines_.place(), ": negative weight ", io::to_text(value),
                      ": shortest paths need weights of 0 or more"));
        }
        const W stored = convert<W>(value);
        const std::array<Arc<W>, 2> arcs{{{tail, head, stored}, {head, tail, stored}}};
        append<W>(blocks, std::span(arcs).first(both_ways ? 2 : 1));
      },
      blocks_, weight);
  if (lines_.options().edges) places_.resize(count_, static_cast<EdgeIndex>(place));
}

void ArcList::add(std::uint64_t place, std::span<const Arc<std::int32_t>> arcs) {
  if (arcs.empty()) return;
  if (blocks_.index() == 0 && !lines_.options().undirected) {
    append(std::get<0>(blocks_), arcs);
    while (lines_.options().edges && places_.size() < count_)
      places_.push_back(static_cast<EdgeIndex>(place++));
    return;
  }
  for (const auto& arc : arcs) add(place++, arc.tail, arc.head, std::int64_t{arc.weight});
}

AnyGraphFile ArcList::build(std::uint64_t places, VertexIds ids, Vertex base,
                            std::span<const Vertex> renumber) && {
  require_room(lines_.name(), ids.size(), count_);
  const bool keeps_places = lines_.options().edges;
  if (keeps_places) {
    if (places > kNoEdge) io::fail(lines_.name(), ": ", places, " edges are too many to number");
    io::require_memory(lines_.name(), 4 * ids.size() + 28 * count_);
  }
  const auto index = [&](Vertex vertex) {
    return renumber.empty() ? vertex - base : renumber[vertex];
  };
  EdgeData edges = std::move(edges_).finish(places);
  for (Vertex& tail : edges.tails) tail = tail == kNoVertex ? tail : index(tail);
  return std::visit(
      [&]<class W>(Blocks<W>& blocks) -> AnyGraphFile {
        const auto list = [&](auto add_arc) {
          for (const auto& block : blocks) {
            for (const Arc<W>& arc : block) add_arc(index(arc.tail), index(arc.head), arc.weight);
          }
        };
        const auto list_with_places = [&](auto add_arc) {
          const EdgeIndex* place = places_.data();
          list([&](Vertex tail, Vertex head, W weight) { add_arc(tail, head, weight, *place++); });
        };
        auto rows = keeps_places
                        ? detail::sort_into_mapped_rows<W>(ids.size(), places, list_with_places)
                        : detail::MappedRows<W>{detail::sort_into_rows<W>(ids.size(), list), {}};
        blocks.clear();
        return GraphFile<W>{.graph = detail::CsrAccess::adopt(std::move(rows)),
                            .ids = std::move(ids),
                            .weight_status = non_negative_,
                            .edges = std::move(edges)};
      },
      blocks_);
}

}  // namespace mrgraph::formats
