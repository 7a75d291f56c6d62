// A hierarchical bit vector: three levels of 64-bit words, each bit summarising a word below.
// Set, reset and find-next are O(1) up to 2^18 bits; beyond that the top level is scanned.
//
// Zhang, "FlexQueue: Simple and Efficient Priority Queue for System Software", 2018.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace mrgraph::detail {

class BitTree {
 public:
  static constexpr std::size_t kNone = std::numeric_limits<std::size_t>::max();

  // Each level ends in a spare word, so that a search may step one past its last bit.
  explicit BitTree(std::size_t bits)
      : low_(bits / 64 + 2), middle_(low_.size() / 64 + 2), top_(middle_.size() / 64 + 1) {}

  void set(std::size_t i) {
    low_[i >> 6] |= bit(i);
    middle_[i >> 12] |= bit(i >> 6);
    top_[i >> 18] |= bit(i >> 12);
  }

  void reset(std::size_t i) {
    const Word low = low_[i >> 6] &= ~bit(i);
    const Word middle = middle_[i >> 12] &= ~(Word{low == 0} << ((i >> 6) & 63));
    top_[i >> 18] &= ~(Word{middle == 0} << ((i >> 12) & 63));
  }

  // The first set bit at or after i, or kNone.
  std::size_t next(std::size_t i) const {
    if (const Word word = from(low_, i)) return i + lowest(word);
    i = (i >> 6) + 1;
    if (const Word word = from(middle_, i)) return descend(low_, i + lowest(word));
    for (i = (i >> 6) + 1; (i >> 6) < top_.size(); i = (i | 63) + 1) {
      if (const Word word = from(top_, i)) return descend(low_, descend(middle_, i + lowest(word)));
    }
    return kNone;
  }

  // The first set bit at or after i in a ring, or kNone.
  std::size_t next_around(std::size_t i) const {
    const std::size_t found = next(i);
    return found != kNone ? found : next(0);
  }

 private:
  using Word = std::uint64_t;
  using Level = std::vector<Word>;

  static Word bit(std::size_t i) { return Word{1} << (i & 63); }
  static Word from(const Level& level, std::size_t i) { return level[i >> 6] >> (i & 63); }
  static std::size_t lowest(Word word) { return static_cast<std::size_t>(std::countr_zero(word)); }
  static std::size_t descend(const Level& level, std::size_t word) {
    return word * 64 + lowest(level[word]);
  }

  Level low_;
  Level middle_;
  Level top_;
};

}  // namespace mrgraph::detail
