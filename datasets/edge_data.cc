#include "mrgraph/datasets/edge_data.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "datasets/formats/edge_collector.h"
#include "datasets/io/failure.h"
#include "datasets/io/text.h"

namespace mrgraph {

EdgeIds detail::EdgeIdAccess::adopt(std::vector<std::uint64_t> ends, std::string text) {
  EdgeIds ids;
  ids.ends_ = std::move(ends);
  ids.text_ = std::move(text);
  std::size_t begin = 0;
  for (const std::uint64_t end : ids.ends_) {
    const std::string_view id = std::string_view(ids.text_).substr(begin, end - begin);
    ids.are_numbers_ = io::starts_with_digit(id) && (id[0] != '0' || id.size() == 1) &&
                       io::parse_exactly<std::uint64_t>(id);
    if (!ids.are_numbers_) break;
    begin = end;
  }
  return ids;
}

std::string EdgeIds::name(EdgeIndex edge) const {
  if (edge == kNoEdge) return {};
  if (edge >= ends_.size()) return io::to_text(edge + 1);
  const std::size_t begin = edge == 0 ? 0 : ends_[edge - 1];
  return begin == ends_[edge] ? io::cat("#", edge + 1) : text_.substr(begin, ends_[edge] - begin);
}

const EdgeColumn* EdgeData::column(std::string_view name) const {
  for (const EdgeColumn& column : columns) {
    if (column.name == name) return &column;
  }
  const auto is_meant = [&](const EdgeColumn& column) {
    return formats::may_mean_column(name, column.name);
  };
  return std::ranges::count_if(columns, is_meant) == 1 ? &*std::ranges::find_if(columns, is_meant)
                                                       : nullptr;
}

template <FileWeight W>
absl::StatusOr<double> GraphFile<W>::sum(std::string_view column,
                                         std::span<const ArcIndex> arcs) const {
  const EdgeColumn* const found = edges.column(column);
  if (found == nullptr) {
    return absl::NotFoundError(io::cat("the edges have no column ", io::quoted(column),
                                       "; name it in ReadOptions::edge_columns"));
  }
  double total = 0;
  bool whole = true;
  bool rounded = false;
  for (const ArcIndex arc : arcs) {
    const EdgeIndex edge = graph.edge_of(arc);
    if (edge >= found->values.size())
      return absl::InvalidArgumentError(io::cat("arc ", arc, " belongs to no edge of the file"));
    const bool against = edge < std::min(found->backward.size(), edges.tails.size()) &&
                         detail::CsrAccess::rows(graph).arcs[arc].head == edges.tails[edge];
    const double value = (against ? found->backward : found->values)[edge];
    total += value;
    whole = whole && std::abs(value) <= 0x1p63 && value == std::trunc(value);
    rounded = rounded || std::abs(total) >= 0x1p53;
  }
  if (!whole || !rounded) return total;
  return absl::OutOfRangeError(
      io::cat("overflow: the total of ", io::quoted(column), " is too large to add exactly"));
}

template auto GraphFile<std::int32_t>::sum(std::string_view, std::span<const ArcIndex>) const
    -> absl::StatusOr<double>;
template auto GraphFile<std::int64_t>::sum(std::string_view, std::span<const ArcIndex>) const
    -> absl::StatusOr<double>;
template auto GraphFile<double>::sum(std::string_view, std::span<const ArcIndex>) const
    -> absl::StatusOr<double>;

}  // namespace mrgraph
