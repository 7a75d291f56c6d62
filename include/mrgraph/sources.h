// Where a search starts: one vertex or several, as `4`, `{4, 7}`, a vector or a span. A search
// starts from all at once; from none, it reaches nothing. One vertex takes no allocation.
#pragma once

#include <concepts>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "mrgraph/detail/search/arguments.h"

namespace mrgraph {

template <class V>
class Sources {
 public:
  Sources(const V& vertex) : one_(vertex) {}

  template <class Number>
  requires std::integral<V> && std::is_arithmetic_v<Number> Sources(Number number) {
    if (const detail::CheckedVertex<V> given(number); accept(given))
      one_ = *detail::vertex_in(given);
  }

  Sources(std::initializer_list<detail::GivenVertex<V>> list) {
    for (const auto& given : list) {
      if (accept(given)) several_.push_back(*detail::vertex_in(given));
    }
  }

  template <std::same_as<V> Same>
  Sources(std::initializer_list<Same> list) : several_(list) {}
  Sources(std::span<const V> list) : several_(list.begin(), list.end()) {}
  Sources(const std::vector<V>& list) : several_(list) {}

  std::span<const V> vertices() const { return one_ ? std::span(&*one_, 1) : std::span(several_); }

  // A number that was given and is no value of V, which makes a query fail. Otherwise empty.
  const std::string& misfit() const { return misfit_; }

 private:
  bool accept(const detail::GivenVertex<V>& given) {
    if (detail::vertex_in(given) == nullptr) misfit_ = detail::number_in(given);
    return misfit_.empty();
  }

  std::optional<V> one_;
  std::vector<V> several_;
  std::string misfit_;
};

template <class V>
Sources(std::initializer_list<V>) -> Sources<V>;

}  // namespace mrgraph
