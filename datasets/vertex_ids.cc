#include "mrgraph/datasets/vertex_ids.h"

#include <algorithm>
#include <functional>
#include <vector>

#include "datasets/io/failure.h"
#include "datasets/io/text.h"
#include "mrgraph/datasets/make_ids.h"

namespace mrgraph {
namespace {

using detail::IdKind;

Vertex find_cell(const detail::IdTable& table, std::string_view id) {
  const std::size_t mark = id.find_first_of(":,");
  if (mark == std::string_view::npos) return kNoVertex;
  const auto x = io::parse_count(id.substr(0, mark));
  const auto y = io::parse_count(id.substr(mark + 1));
  if (!x || !y || *x >= table.base || *y >= table.count / table.base) return kNoVertex;
  return static_cast<Vertex>(*y * table.base + *x);
}

Vertex find_name(const detail::IdTable& table, std::string_view id) {
  const auto index_of = [&](const std::uint64_t& end) { return &end - table.numbers.data(); };
  const auto name_of = [&](const std::uint64_t& end) { return table.name(index_of(end)); };
  const auto at = std::ranges::lower_bound(table.numbers, id, {}, name_of);
  if (at == table.numbers.end() || name_of(*at) != id) return kNoVertex;
  return static_cast<Vertex>(index_of(*at));
}

template <class Id>
absl::Status check_ascending(std::span<const Id> ids) {
  const auto at = std::ranges::adjacent_find(ids, std::greater_equal());
  if (at == ids.end()) return absl::OkStatus();
  return absl::InvalidArgumentError(io::cat("ids must ascend, but ", io::quoted(io::cat(at[1])),
                                            " follows ", io::quoted(io::cat(at[0]))));
}

}  // namespace

absl::StatusOr<VertexIds> make_ids(std::span<const std::uint64_t> numbers) {
  if (absl::Status status = check_ascending(numbers); !status.ok()) return status;
  if (numbers.empty()) return VertexIds();
  if (numbers.back() - numbers.front() == numbers.size() - 1)
    return VertexIds(numbers.size(), numbers.front());
  const auto own = std::make_shared<std::vector<std::uint64_t>>(numbers.begin(), numbers.end());
  return detail::IdAccess::adopt(
      {.kind = IdKind::kNumbers, .count = own->size(), .numbers = *own, .owner = own});
}

absl::StatusOr<VertexIds> make_ids(std::span<const std::string> names) {
  if (absl::Status status = check_ascending(names); !status.ok()) return status;
  const auto own = std::make_shared<std::pair<std::vector<std::uint64_t>, std::string>>();
  auto& [ends, text] = *own;
  for (const std::string& name : names) {
    if (name.empty() || !io::is_utf8(name))
      return absl::InvalidArgumentError(io::cat("id ", ends.size(), " is empty or not UTF-8"));
    text += name;
    ends.push_back(text.size());
  }
  return detail::IdAccess::adopt(
      {.kind = IdKind::kNames, .count = ends.size(), .numbers = ends, .text = text, .owner = own});
}

Vertex VertexIds::find(std::string_view id) const {
  if (table_.kind == IdKind::kCells) return find_cell(table_, id);
  if (table_.kind == IdKind::kNames) {
    const std::string name = io::to_utf8(id);
    Vertex vertex = find_name(table_, name);
    if (vertex == kNoVertex) vertex = find_name(table_, io::composed(name));
    return vertex != kNoVertex ? vertex : find_name(table_, io::decomposed(name));
  }
  const auto number = io::parse_count(id);
  return number ? find(*number) : kNoVertex;
}

Vertex VertexIds::find(std::uint64_t id) const {
  if (!are_numbers()) return find(io::to_text(id));
  if (table_.kind == IdKind::kConsecutive) {
    return id >= table_.base && id - table_.base < size() ? static_cast<Vertex>(id - table_.base)
                                                          : kNoVertex;
  }
  const auto at = std::ranges::lower_bound(table_.numbers, id);
  if (at == table_.numbers.end() || *at != id) return kNoVertex;
  return static_cast<Vertex>(at - table_.numbers.begin());
}

std::string VertexIds::name(Vertex vertex) const {
  std::string text;
  append_name(vertex, text);
  return text;
}

void VertexIds::append_name(Vertex vertex, std::string& text) const {
  if (vertex >= size()) return;
  if (vertex >= table_.count) vertex -= static_cast<Vertex>(table_.count);
  switch (table_.kind) {
    case IdKind::kConsecutive:
      io::append_number(text, table_.base + vertex);
      break;
    case IdKind::kNumbers:
      io::append_number(text, table_.numbers[vertex]);
      break;
    case IdKind::kNames:
      text += table_.name(vertex);
      break;
    case IdKind::kCells:
      io::append_number(text, vertex % table_.base);
      text += ':';
      io::append_number(text, vertex / table_.base);
      break;
  }
}

}  // namespace mrgraph
