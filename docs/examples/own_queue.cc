#include <mrgraph/datasets/generate.h>
#include <mrgraph/dijkstra.h>
#include <mrgraph/study/compare.h>

#include <algorithm>
#include <iostream>
#include <vector>

// An array in falling order of key.
template <class Key, class Value>
class SortedQueue {
 public:
  using key_type = Key;
  using value_type = Value;
  using Item = mrgraph::Entry<Key, Value>;
  static constexpr mrgraph::QueueTraits traits{.exact = true};

  void push(Key key, Value value) {
    auto place = std::ranges::upper_bound(items_, key, std::greater(), &Item::key);
    items_.insert(place, {key, std::move(value)});
  }
  Item pop() {
    Item item = std::move(items_.back());
    items_.pop_back();
    return item;
  }
  const Item& top() const { return items_.back(); }
  Key lower_bound() const { return top().key; }
  bool empty() const { return items_.empty(); }
  std::size_t size() const { return items_.size(); }
  void clear() { items_.clear(); }

 private:
  std::vector<Item> items_;
};

struct Sorted {
  static constexpr std::string_view name = "sorted";

  template <class Key, class Value>
  SortedQueue<Key, Value> make(const mrgraph::QueueHints<Key>& /*hints*/) const {
    return {};
  }
};

int main() {
  auto roads = mrgraph::generate_graph(mrgraph::GraphKind::kRoad, 1000).value();
  mrgraph::Dijkstra search(roads.graph, Sorted{});
  std::cout << search.shortest_paths(0)->vertices().size() << '\n';  // Prints: 1000

  namespace study = mrgraph::study;
  const study::CompareOptions options{
      .queues = {study::Contender(Sorted{}), *study::find_contender("binary")}, .queries = 4};
  const study::Report report = study::compare({{"roads", roads}}, options).value();
  std::cerr << study::to_text(report);
  std::cout << report.records.size() << " rows\n";  // Prints: 9 rows
}
