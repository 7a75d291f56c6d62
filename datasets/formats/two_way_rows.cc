#include "datasets/formats/two_way_rows.h"

#include <algorithm>
#include <cmath>

namespace mrgraph::formats {
namespace {

// A street's length, summed from either end, differs in its last digits.
bool is_same_weight(io::Number a, io::Number b) {
  if (a.index() == 0 && b.index() == 0) return a == b;
  return std::abs(io::to_double(a) - io::to_double(b)) <= 1e-12 * std::abs(io::to_double(a));
}

}  // namespace

TwoWayRows::Outcome TwoWayRows::add_reverses(ArcList& arcs, bool weights_may_differ) && {
  const auto ends = [](const Row& row) {
    return std::uint64_t{std::min(row.tail, row.head)} << 32 | std::max(row.tail, row.head);
  };
  std::sort(rows_.begin(), rows_.end(), [&](const Row& a, const Row& b) {
    if (ends(a) != ends(b)) return ends(a) < ends(b);
    return a.tail != b.tail ? a.tail < b.tail
                            : io::to_double(a.weight()) < io::to_double(b.weight());
  });
  Outcome outcome;
  const auto reverse = [&](const Row& row) {
    arcs.add(row.place, row.head, row.tail, row.weight());
    ++outcome.added;
  };
  std::size_t opposed = 0;
  std::vector<Row> unequal;
  std::vector<Row> lone;
  std::vector<Row> left;
  // Between two vertices, the rows of one way stand before those of the other, each by weight.
  for (auto up = rows_.begin(); up != rows_.end();) {
    const auto end =
        std::find_if(up, rows_.end(), [&](const Row& row) { return ends(row) != ends(*up); });
    const auto middle = std::find_if(up, end, [&](const Row& row) { return row.tail != up->tail; });
    if (middle != end) opposed += end - up;
    left.clear();
    for (auto down = middle; up != middle || down != end;) {
      const bool both = up != middle && down != end;
      if (both && is_same_weight(up->weight(), down->weight())) {
        ++up;
        ++down;
      } else {
        const bool up_first =
            both ? io::to_double(up->weight()) < io::to_double(down->weight()) : down == end;
        left.push_back(up_first ? *up++ : *down++);
      }
    }
    const bool one_sided =
        std::ranges::all_of(left, [&](const Row& row) { return row.tail == left[0].tail; });
    std::ranges::copy(left, std::back_inserter(one_sided ? lone : unequal));
    up = end;
  }
  outcome.unequal_are_reverses = weights_may_differ && 2 * opposed >= rows_.size();
  outcome.is_clear = opposed >= 100 && 100 * opposed >= 99 * rows_.size();
  if (outcome.unequal_are_reverses && !lone.empty()) std::ranges::sort(one_way_);
  for (const Row& row : lone) {
    const bool listed = outcome.unequal_are_reverses &&
                        std::ranges::binary_search(one_way_, std::pair(row.head, row.tail));
    listed ? unequal.push_back(row) : reverse(row);
  }
  outcome.unequal = unequal.size();
  if (!outcome.unequal_are_reverses) std::ranges::for_each(unequal, reverse);

  return outcome;
}

}  // namespace mrgraph::formats
