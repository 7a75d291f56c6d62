// A search's labels and parents. Labels are unsigned integers that order like the distances they
// stand for, 32 bits wide until a query needs 64. Resetting costs what the last query visited.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <vector>

#include "mrgraph/graph/concepts.h"
#include "mrgraph/graph/detail/large_vector.h"

namespace mrgraph::detail {

// The bits of a distance. Doubles of 0 or more order like their bits, and infinity, the mark of
// an overflow, stays below kUnreached.
using Label = std::uint64_t;
inline constexpr Label kUnreached = std::numeric_limits<Label>::max();

template <class Distance>
constexpr Label to_label(Distance distance) {
  return std::bit_cast<Label>(distance + Distance{0});  // Adding 0 turns −0.0 into 0.0.
}

template <class Distance>
constexpr Distance to_distance(Label label) {
  return label == kUnreached ? kUnreachable<Distance> : std::bit_cast<Distance>(label);
}

// The largest label that is a distance.
template <class Distance>
inline constexpr Label kMaxLabel = to_label(kUnreachable<Distance>) - 1;

// The label type for a queue's key type, which is uint32_t, uint64_t or double.
template <class Key>
using LabelFor = std::conditional_t<sizeof(Key) == 4, std::uint32_t, Label>;

template <Weight W>
using WideKeyFor = std::conditional_t<std::integral<W>, std::uint64_t, double>;

// The label one arc further. Searches scan only labels for which this cannot wrap around.
template <class Key, Weight W>
LabelFor<Key> extend(LabelFor<Key> label, W weight) {
  if constexpr (kActsAsWeight<W>) {
    return std::bit_cast<LabelFor<Key>>(weight.added_to(std::bit_cast<Key>(label)));
  } else {
    return std::bit_cast<LabelFor<Key>>(std::bit_cast<Key>(label) + static_cast<Key>(weight));
  }
}

constexpr Label widen(Label label) { return label; }
constexpr Label widen(std::uint32_t label) {
  return label == std::numeric_limits<std::uint32_t>::max() ? kUnreached : label;
}

class Labels {
 public:
  // A vertex's parent means something only while the vertex has a label.
  LargeVector<Vertex, /*Lane=*/2> parents;
  bool wants_parents = true;  // If not, a search need not write them.
  // The vertices whose labels have fallen, in order and with repeats, up to a limit.
  std::vector<Vertex> log;
  std::size_t log_limit = 0;

  // Drops all labels and picks their width.
  void assign(std::size_t vertices, bool wide) {
    *this = Labels();
    is_wide_ = wide;
    grow(vertices);
  }

  void grow(std::size_t vertices) {
    is_wide_ ? wide_.resize(vertices, kUnreached) : narrow_.resize(vertices, kNarrowUnreached);
    parents.resize(vertices);
  }

  // A full log costs little next to a search; past its limit, clearing every label costs less.
  void reset(bool log_everything) {
    if (log_is_complete() && is_wide_) {
      for (const Vertex vertex : log) wide_[vertex] = kUnreached;
    } else if (log_is_complete()) {
      for (const Vertex vertex : log) narrow_[vertex] = kNarrowUnreached;
    } else {
      std::fill(wide_.begin(), wide_.end(), kUnreached);
      std::fill(narrow_.begin(), narrow_.end(), kNarrowUnreached);
    }
    log.clear();
    log_limit = log_everything ? std::numeric_limits<std::size_t>::max() : size() / 16 + 64;
  }

  void note_change(Vertex vertex) {
    if (log_is_complete()) log.push_back(vertex);
  }

  // Calls visit(vertex) for each vertex that has a label, in ascending order.
  template <class Visit>
  void for_each_labelled(Visit visit) const {
    if (log_is_complete()) {
      std::vector<Vertex> vertices = log;
      std::sort(vertices.begin(), vertices.end());
      std::for_each(vertices.begin(), std::unique(vertices.begin(), vertices.end()), visit);
      return;
    }
    for (Vertex vertex = 0; vertex < size(); ++vertex) {
      if ((*this)[vertex] != kUnreached) visit(vertex);
    }
  }

  Label operator[](Vertex vertex) const {
    return is_wide_ ? wide_[vertex] : widen(narrow_[vertex]);
  }

  template <class L>
  L* data() {
    if constexpr (std::same_as<L, Label>) {
      return wide_.data();
    } else {
      return narrow_.data();
    }
  }

  bool log_is_complete() const { return log.size() < log_limit; }
  bool is_wide() const { return is_wide_; }
  std::size_t size() const { return parents.size(); }

 private:
  static constexpr std::uint32_t kNarrowUnreached = std::numeric_limits<std::uint32_t>::max();

  LargeVector<std::uint32_t, /*Lane=*/1> narrow_;
  LargeVector<Label, /*Lane=*/1> wide_;
  bool is_wide_ = false;
};

}  // namespace mrgraph::detail
