// Parameters that take a list of vertices, or of pairs, with numbers of any integer type. A list of
// the library's own type is borrowed; any other is copied in O(n), and nothing wraps around.
#pragma once

#include <concepts>
#include <initializer_list>
#include <ranges>
#include <span>
#include <string>
#include <vector>

#include "mrgraph/detail/search/arguments.h"
#include "mrgraph/graph/arc.h"

namespace mrgraph::detail {

struct CheckedPair {
  CheckedPair(CheckedVertex<Vertex> from, CheckedVertex<Vertex> to) : source(from), target(to) {}
  CheckedPair(VertexPair pair) : CheckedPair(pair.source, pair.target) {}

  // A std::pair, or a tuple or array of two.
  template <class Pair>
  requires(std::tuple_size<Pair>::value == 2) CheckedPair(const Pair& pair)
      : CheckedPair(get<0>(pair), get<1>(pair)) {}

  CheckedVertex<Vertex> source;
  CheckedVertex<Vertex> target;
};

// Item is a Vertex or a VertexPair.
template <class Item>
class GivenList {
  using Checked =
      std::conditional_t<std::same_as<Item, Vertex>, CheckedVertex<Vertex>, CheckedPair>;

 public:
  GivenList(std::initializer_list<Checked> list) { copy(list); }

  template <std::ranges::input_range List, class Value = std::ranges::range_value_t<List>>
  requires std::convertible_to<Value, Checked> &&
      (!std::floating_point<Value>)GivenList(const List& list) {
    if constexpr (std::ranges::contiguous_range<const List> && std::same_as<Value, Item>) {
      items_ = {std::ranges::data(list), std::ranges::size(list)};
    } else {
      copy(list);
    }
  }

  GivenList(const GivenList&) = delete;
  GivenList& operator=(const GivenList&) = delete;

  std::span<const Item> items() const { return items_; }

  // A number that is no value of Vertex, or else nothing.
  const std::string& misfit() const { return misfit_; }

 private:
  template <class List>
  void copy(const List& list) {
    for (const Checked checked : list) own_.push_back(take(checked));
    items_ = own_;
  }

  Vertex take(const CheckedVertex<Vertex>& given) {
    if (!given.fits && misfit_.empty()) misfit_ = number_in(given);
    return given.vertex;
  }
  VertexPair take(const CheckedPair& given) { return {take(given.source), take(given.target)}; }

  std::vector<Item> own_;
  std::span<const Item> items_;
  std::string misfit_;
};

}  // namespace mrgraph::detail
