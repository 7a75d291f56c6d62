#include "datasets/formats/id_collector.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "datasets/formats/arc_list.h"
#include "datasets/io/memory.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

using detail::IdKind;

// As in a postcode, where it is part of the name.
bool has_leading_zero(std::string_view id) { return id.size() > 1 && id[0] == '0' && id[1] != '.'; }

// Whether a whole number has been through a double that cannot hold it, or through a spreadsheet,
// which shows twelve digits or more as 1.23457E+11.
bool has_lost_digits(std::string_view id) {
  if (id.find_first_of(".eE") == io::kNone) return false;
  const double value = io::parse_exactly<double>(id).value_or(0);
  const std::size_t exponent = id.find("E+");
  return value >= 0x1p53 || (value >= 1e11 && exponent <= 7);
}

// Gives names that differ only in their Unicode form the composed one. Returns one of them.
std::string unify_forms(std::vector<std::pair<std::string, Vertex>>& names) {
  absl::flat_hash_map<std::string, std::vector<std::size_t>> by_form;
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::string form = io::composed(names[i].first);
    if (form != names[i].first) by_form[std::move(form)].push_back(i);
  }
  for (std::size_t i = 0; i < names.size() && !by_form.empty(); ++i) {
    if (const auto at = by_form.find(names[i].first); at != by_form.end()) at->second.push_back(i);
  }
  std::string example;
  for (const auto& [form, places] : by_form) {
    if (places.size() == 1) continue;
    for (const std::size_t i : places) names[i].first = form;
    example = std::max(example, form);
  }
  return example;
}

// Two vertices whose names a reader would take for one.
void warn_of_lookalikes(const io::Lines& lines, const VertexIds& ids) {
  if (!lines.options().on_warning) return;
  absl::flat_hash_map<std::size_t, Vertex> by_form;
  by_form.reserve(ids.size());
  const detail::IdTable& table = detail::IdAccess::table(ids);
  for (Vertex v = 0; v < ids.size(); ++v) {
    const std::string form = io::folded(table.name(v));
    const Vertex first = by_form.try_emplace(std::hash<std::string>()(form), v).first->second;
    if (first == v || io::folded(table.name(first)) != form) continue;
    return lines.warn(io::quoted(table.name(first)), " and ", io::quoted(table.name(v)),
                      " are two vertices, though their names differ only in case, spacing or the "
                      "form of a letter");
  }
}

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
  const auto [at, is_new] =
      names_.try_emplace(absl::string_view(id.data(), id.size()), next_index());
  if (is_new) note_name(id);
  return at->second;
}

void IdCollector::note_name(std::string_view id) {
  if (io::starts_with_digit(id)) {
    if (first_rounded_.empty() && has_lost_digits(id))
      first_rounded_ = io::cat(lines_.place(), ": the id ", io::quoted(id));
  } else if (first_gap_.empty() && io::is_gap(id)) {
    first_gap_ = io::cat(io::quoted(id), " in line ", lines_.number());
  }
}

void IdCollector::meet_range(std::uint64_t count) {
  if (!names_.empty()) return;
  const std::uint64_t first = numbers_.contains(count) && !numbers_.contains(0) ? 1 : 0;
  if (std::ranges::any_of(numbers_, [&](const auto& met) { return met.first - first >= count; })) {
    lines_.warn("declares ", count, " vertices, and has ids beyond that; all are read");
    return;
  }
  require_room(lines_.name(), count, 0);
  io::require_memory(lines_.name(), 64 * count);
  for (std::uint64_t id = first; id < first + count; ++id) numbers_.try_emplace(id, next_index());
}

IdCollector::Sorted IdCollector::finish() && {
  std::vector<std::pair<std::uint64_t, Vertex>> numbers(numbers_.begin(), numbers_.end());
  std::string scientific;
  bool all_numeric = true;
  for (const auto& [name, index] : names_) {
    all_numeric = all_numeric && io::looks_numeric(name);
    const auto number = io::parse_count(name);
    if (!number || has_leading_zero(name) || name[0] == '+') continue;
    numbers.emplace_back(*number, index);
    if (name.find_first_of("eE") != io::kNone) scientific = std::max(scientific, name);
  }
  if (all_numeric && !first_rounded_.empty()) {
    io::fail(first_rounded_, " has been rounded, so different vertices may share it; save the ids ",
             "as whole numbers or as text");
  }
  if (numbers.size() < numbers_.size() + names_.size())
    return finish_names(numbers.size() - numbers_.size());
  if (!scientific.empty()) {
    lines_.warn("ids with an exponent are read as whole numbers: ", io::quoted(scientific), " is ",
                *io::parse_count(scientific));
  }
  return sort_numbers(std::move(numbers));
}

IdCollector::Sorted IdCollector::finish_as_written() {
  const auto take = [](auto& map) { return std::exchange(map, {}); };
  if (names_.empty()) {
    const auto numbers = take(numbers_);
    return sort_numbers({numbers.begin(), numbers.end()});
  }
  std::vector<std::pair<std::string, Vertex>> names;
  names.reserve(names_.size() + numbers_.size());
  for (const auto& [name, index] : take(names_)) names.emplace_back(io::to_utf8(name), index);
  for (const auto& [number, index] : take(numbers_)) names.emplace_back(io::to_text(number), index);
  return sort_names(std::move(names));
}

// `respelled` ids are whole numbers in another notation.
IdCollector::Sorted IdCollector::finish_names(std::size_t respelled) const {
  std::vector<std::pair<std::string, Vertex>> names;
  bool recoded = false;
  for (const auto& [name, index] : names_) {
    recoded |= names.emplace_back(io::to_utf8(name), index).first != name;
  }
  if (recoded) lines_.warn("some names are not UTF-8, and are read as Latin-1 (Windows-1252)");
  if (const std::string name = unify_forms(names); !name.empty())
    lines_.warn("names in two Unicode forms, such as ", io::quoted(name), ", are one vertex");
  if (!first_gap_.empty()) lines_.warn(first_gap_, " is read as a name, but may be a missing id");
  const auto is_fraction = [](const auto& met) {
    return io::looks_numeric(met.first) && met.first.find_first_of(".,") != io::kNone;
  };
  if (respelled > 0) {
    lines_.warn("not all ids are numbers, so they are names, and 2 and 2.0 are different ones");
  } else if (numbers_.size() > names_.size() ||
             (!numbers_.empty() && std::ranges::any_of(names, is_fraction))) {
    lines_.warn("ids are read as names, since ", io::quoted(std::ranges::min(names).first),
                " is no whole number");
  }
  for (const auto& [number, index] : numbers_) names.emplace_back(io::to_text(number), index);
  Sorted sorted = sort_names(std::move(names));
  warn_of_lookalikes(lines_, sorted.ids);
  return sorted;
}

}  // namespace mrgraph::formats
