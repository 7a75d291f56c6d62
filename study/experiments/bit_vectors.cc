// FlexQueue's experiments on the hierarchical bit vector alone: its figures 3.5 and 4.2.
#include <algorithm>
#include <bit>
#include <numeric>

#include "mrgraph/queues/detail/bit_tree.h"
#include "study/experiments/experiments.h"
#include "study/experiments/words.h"

namespace mrgraph::study {
namespace {

// The thesis's vector, with as many levels as it needs. A bit stands for `fanout` bits below it.
class FannedBits {
 public:
  FannedBits(std::size_t bits, std::size_t fanout)
      : shift_(std::countr_zero(fanout)), words_(fanout / 64) {
    do {
      bits = (bits + fanout - 1) >> shift_;
      levels_.emplace_back(bits * words_);
    } while (bits > 1);
  }

  std::size_t levels() const { return levels_.size(); }

  void set(std::size_t bit) {
    for (std::vector<std::uint64_t>& level : levels_) {
      level[bit / 64] |= std::uint64_t{1} << bit % 64;
      bit >>= shift_;
    }
  }

  // Finds the first bit from the top down, and clears it. One must be set.
  std::size_t take_first() {
    std::size_t first = 0;
    for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
      std::size_t word = first * words_;
      while ((*level)[word] == 0) ++word;
      first = 64 * word + static_cast<std::size_t>(std::countr_zero((*level)[word]));
    }
    std::size_t bit = first;
    for (std::vector<std::uint64_t>& level : levels_) {
      std::size_t word = bit / 64;
      level[word] &= level[word] - 1;
      bit >>= shift_;
      while (word < (bit + 1) * words_ && level[word] == 0) ++word;
      if (word < (bit + 1) * words_) break;
    }
    return first;
  }

 private:
  int shift_;
  std::size_t words_;
  std::vector<std::vector<std::uint64_t>> levels_;
};

Entrant fanout_entrant(std::size_t bits, std::size_t fanout, const Words& drawn) {
  const auto vector = std::make_shared<FannedBits>(bits, fanout);
  const std::string name = io::cat("fan-out ", fanout);
  const auto lap = [=, &drawn](std::size_t /*round*/) {
    bool same = true;
    const double time = nanoseconds_each(drawn.size(), [&] {
      for (const std::uint32_t bit : drawn) {
        vector->set(bit);
        same &= vector->take_first() == bit;
      }
    });
    require_verified(same, name);
    return time;
  };
  return {name, lap, [=] {
            return Record{{"levels", static_cast<std::int64_t>(vector->levels())}};
          }};
}

// Each node names the next to be linked, so that random order is a chase of pointers.
double link_nodes(const Words& order) {
  struct Node {
    Node* previous;
    Node* next;
    std::size_t successor;
  };
  std::vector<Node> nodes(order.size());
  for (std::size_t i = 1; i < order.size(); ++i) nodes[order[i - 1]].successor = order[i];
  Node* last = &nodes[order[0]];
  const double time = nanoseconds_each(order.size(), [&] {
    for (std::size_t i = 1; i < order.size(); ++i) {
      last->next = &nodes[last->successor];
      last->next->previous = last;
      last = last->next;
    }
  });
  std::size_t linked = 0;
  for (; last != nullptr; last = last->previous) ++linked;
  require_verified(linked == order.size(), "the list");
  return time;
}

double set_bits(const Words& order) {
  mrgraph::detail::BitTree bits(order.size());
  const double time = nanoseconds_each(order.size(), [&] {
    for (const std::uint32_t bit : order) bits.set(bit);
  });
  std::size_t found = 0;
  while (bits.next(found) == found) ++found;
  require_verified(found == order.size(), "the bit vector");
  return time;
}

std::vector<std::size_t> bit_counts(const StudyOptions& options,
                                    const std::vector<std::size_t>& usual) {
  std::vector<std::size_t> sizes = sizes_or(options, usual);
  if (std::ranges::max(sizes) > std::size_t{1} << 32)
    io::fail("a bit vector has at most 2^32 bits");
  return sizes;
}

}  // namespace

void bit_vector_costs(const StudyOptions& options, Report& report) {
  report.method.emplace_back(
      "Every node of an array is appended to a doubly linked list, or every bit of FlexQueue's "
      "hierarchical vector is set, in sequence or in random order.");
  const auto sizes = bit_counts(options, {1 << 18, 1 << 20});
  Sweep sweep(options, report, 2 * sizes.size(), "size", "insertion");
  for (const bool shuffled : {false, true}) {
    for (const std::size_t size : sizes) {
      const Words drawn = random_words(size, std::uint64_t{1} << 32, options.run.seed);
      Words order(size);
      std::iota(order.begin(), order.end(), 0);
      for (std::size_t i = 1; shuffled && i < size; ++i)
        std::swap(order[i], order[drawn[i] % (i + 1)]);
      sweep.add(shuffled ? "random" : "sequential", static_cast<double>(size),
                {{"list", [&](std::size_t) { return link_nodes(order); }},
                 {"bit vector", [&](std::size_t) { return set_bits(order); }}});
    }
  }
  sweep.finish();
}

void bit_vector_fanouts(const StudyOptions& options, Report& report) {
  report.method.emplace_back(
      "A hold sets a random bit of an empty hierarchical vector, finds it from the top and clears "
      "it, so that every level is read and written. The size is the number of bits.");
  const auto sizes = bit_counts(options, {1 << 12, 1 << 13, 1 << 18, 1 << 19, 1 << 24, 1 << 25});
  Sweep sweep(options, report, sizes.size(), "size", "hold");
  for (const std::size_t size : sizes) {
    const Words drawn = random_words(100'000, size, options.run.seed);
    std::vector<Entrant> entrants;
    for (std::size_t fanout = 64; fanout <= 2048; fanout *= 2)
      entrants.push_back(fanout_entrant(size, fanout, drawn));
    sweep.add("random bits", static_cast<double>(size), entrants);
  }
  sweep.finish();
}

}  // namespace mrgraph::study
