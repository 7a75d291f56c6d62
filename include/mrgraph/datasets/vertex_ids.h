// The ids that a file gives its vertices. A graph numbers them from 0 in ascending order of id, so
// vertex 0 of a DIMACS graph has the id 1. Naming is O(1), and finding at most O(log n).
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "mrgraph/graph/concepts.h"

namespace mrgraph {
namespace detail {

// The numbers are stored in .mrg files.
enum class IdKind : std::uint32_t { kConsecutive = 0, kNumbers = 1, kNames = 2, kCells = 3 };

struct IdTable {
  IdKind kind = IdKind::kConsecutive;
  std::size_t count = 0;
  std::uint64_t base = 1;                       // The first id, or a grid's width.
  std::span<const std::uint64_t> numbers = {};  // The ids, or where each name ends in `text`.
  std::string_view text = {};
  std::shared_ptr<const void> owner = nullptr;
  std::size_t starts = 0;  // Vertices behind the `count`, with the ids of the first ones.

  std::string_view name(std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : numbers[index - 1];
    return text.substr(begin, numbers[index] - begin);
  }
};

struct IdAccess;

}  // namespace detail

// Copies share their data. The cells of a grid are named "x:y".
class VertexIds {
 public:
  // The ids from `first` on.
  explicit VertexIds(std::size_t count = 0, std::uint64_t first = 1)
      : table_{.count = count, .base = first} {}

  // Declared so that a move copies, and leaves no ids whose text they do not own.
  VertexIds(const VertexIds&) = default;
  VertexIds& operator=(const VertexIds&) = default;

  // The vertex with this id, or kNoVertex. A name's accents may be in either Unicode form.
  Vertex find(std::string_view id) const;
  Vertex find(std::uint64_t id) const;

  std::string name(Vertex vertex) const;
  void append_name(Vertex vertex, std::string& text) const;

  // Where paths from this vertex start. That is another vertex, of the same id, only for a zone
  // that was read with Zones::kSplit.
  Vertex start(Vertex vertex) const {
    return vertex < table_.starts ? static_cast<Vertex>(table_.count + vertex) : vertex;
  }

  std::size_t size() const { return table_.count + table_.starts; }
  bool are_numbers() const { return table_.kind <= detail::IdKind::kNumbers; }

  // What OctileBound takes; 0 unless the vertices are cells.
  std::size_t grid_width() const { return table_.kind == detail::IdKind::kCells ? table_.base : 0; }

 private:
  friend detail::IdAccess;

  detail::IdTable table_;
};

struct detail::IdAccess {
  static const IdTable& table(const VertexIds& ids) { return ids.table_; }
  static VertexIds adopt(IdTable table) {
    VertexIds ids;
    ids.table_ = std::move(table);
    return ids;
  }
};

}  // namespace mrgraph
