#include "datasets/formats/id_collector.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

using detail::IdKind;

// As in a postcode, where it is part of the name.
bool has_leading_zero(std::string_view id) { return id.size() > 1 && id[0] == '0' && id[1] != '.'; }

// Sorts the ids, and calls keep(id) once for each that differs from the others.
template <class Id, class Keep>
std::vector<Vertex> rank(std::vector<std::pair<Id, Vertex>>& met, Keep keep) {
  std::ranges::sort(met);
  std::vector<Vertex> renumber(met.size());
  Vertex distinct = 0;
  for (std::size_t i = 0; i < met.size(); ++i) {
    if (i == 0 || met[i].first != met[i - 1].first) {
      keep(met[i].first);
      ++distinct;
    }
    renumber[met[i].second] = distinct - 1;
  }
  return renumber;
}

IdCollector::Sorted sort_numbers(std::vector<std::pair<std::uint64_t, Vertex>> met) {
  auto numbers = std::make_shared<std::vector<std::uint64_t>>();
  std::vector<Vertex> renumber = rank(met, [&](std::uint64_t id) { numbers->push_back(id); });
  if (numbers->empty()) return {VertexIds(), {}};
  if (numbers->back() - numbers->front() == numbers->size() - 1) {
    return {VertexIds(numbers->size(), numbers->front()), std::move(renumber)};
  }
  return {detail::IdAccess::adopt({IdKind::kNumbers, numbers->size(), 0, *numbers, {}, numbers}),
          std::move(renumber)};
}

IdCollector::Sorted sort_names(std::vector<std::pair<std::string, Vertex>> met) {
  auto storage = std::make_shared<std::pair<std::vector<std::uint64_t>, std::string>>();
  std::vector<Vertex> renumber = rank(met, [&](const std::string& name) {
    storage->first.push_back((storage->second += name).size());
  });
  return {detail::IdAccess::adopt(
              {IdKind::kNames, storage->first.size(), 0, storage->first, storage->second, storage}),
          std::move(renumber)};
}

}  // namespace

Vertex IdCollector::next_index() const {
  const std::size_t count = numbers_.size() + names_.size();
  if (count >= kMaxVertices) lines_.fail("more than ", kMaxVertices, " vertices");
  return static_cast<Vertex>(count);
}

Vertex IdCollector::meet(std::string_view id) {
  if (id.empty()) lines_.fail("a vertex's id is missing");
  if (const auto number = io::parse_exactly<std::uint64_t>(id);
      number && id[0] != '+' && !has_leading_zero(id)) {
    return numbers_.try_emplace(*number, next_index()).first->second;
  }
  return names_.try_emplace(absl::string_view(id.data(), id.size()), next_index()).first->second;
}

IdCollector::Sorted IdCollector::finish() && {
  std::vector<std::pair<std::uint64_t, Vertex>> numbers(numbers_.begin(), numbers_.end());
  for (const auto& [name, index] : names_) {
    const bool plain = !has_leading_zero(name) && name.find_first_of("+eE") == std::string::npos;
    if (const auto number = io::parse_count(name); number && plain)
      numbers.emplace_back(*number, index);
  }
  if (numbers.size() == numbers_.size() + names_.size()) return sort_numbers(std::move(numbers));

  std::vector<std::pair<std::string, Vertex>> names;
  bool recoded = false;
  for (const auto& [name, index] : names_) {
    recoded |= names.emplace_back(io::to_utf8(name), index).first != name;
  }
  if (recoded) lines_.warn("some names are not UTF-8, and are read as Latin-1 (Windows-1252)");
  const bool respelled = numbers.size() > numbers_.size();
  if (respelled)
    lines_.warn("not all ids are numbers, so they are names, and 2 and 2.0 are different ones");
  if (!respelled && numbers_.size() > names_.size()) {
    lines_.warn("ids are read as names, since ", io::quoted(std::ranges::min(names).first),
                " is no number");
  }
  for (const auto& [number, index] : numbers_) names.emplace_back(io::to_text(number), index);
  return sort_names(std::move(names));
}

}  // namespace mrgraph::formats
