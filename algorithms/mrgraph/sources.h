// Where a search starts: one vertex or several, as `4`, `{4, 7}`, a vector or a span. A search
// starts from all at once; from none, it reaches nothing. One vertex takes no allocation.
#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <vector>

namespace mrgraph {

template <class V>
class Sources {
 public:
  Sources(const V& vertex) : one_(vertex) {}
  Sources(std::initializer_list<V> list) : several_(list) {}
  Sources(std::span<const V> list) : several_(list.begin(), list.end()) {}
  Sources(const std::vector<V>& list) : several_(list) {}

  std::span<const V> vertices() const { return one_ ? std::span(&*one_, 1) : std::span(several_); }

 private:
  std::optional<V> one_;
  std::vector<V> several_;
};

}  // namespace mrgraph
