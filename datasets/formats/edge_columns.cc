#include "datasets/formats/edge_columns.h"

#include <absl/strings/str_join.h>

#include <algorithm>

#include "datasets/formats/directions.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

using ColumnList = std::vector<std::size_t>;

constexpr std::string_view kChooseColumns =
    "Choose with --columns TAIL,HEAD,WEIGHT, by name or position; leave out WEIGHT for weight 1";

// A column as a flag takes it.
std::string flag_value(const Table& table, std::size_t column) {
  const std::string label = table.label(column);
  const bool plain = !table.header().empty() && label == "'" + table.header()[column] + "'" &&
                     label.find_first_of(" ,()") == io::kNone;
  return plain ? table.header()[column] : io::cat(column + 1);
}

// Whether the header, if there is one, says nothing about the columns.
bool is_unnamed(const Table& table) {
  return std::all_of(table.header().begin() + table.first_column(), table.header().end(),
                     is_default_name);
}

bool may_name_a_weight(const std::string& name) {
  return role_of(name) == Role::kWeight || names_a_measure(name);
}

// Without names that say otherwise, the ends come first. That is safe where nothing else is left
// but a weight.
Ends guess_ends(const Table& table, bool third_is_weight) {
  const Texts& header = table.header();
  const std::size_t first = table.first_column();
  const std::size_t width = table.width() - first;
  if (width < 2) {
    table.fail_ambiguous("this is no graph: an arc needs two columns",
                         "See --separator and --input-format");
  }
  if (is_unnamed(table)) {
    if (width <= 3 || third_is_weight) return {first, first + 1};
    table.fail_ambiguous(io::cat(width, " unnamed columns are ambiguous"), kChooseColumns);
  }
  const std::vector<Ends> named = find_ends(header);
  if (named.size() == 1) return named[0];
  const auto is_free = [&](std::size_t column) {
    return role_of(header[column]).value_or(Role::kVertex) == Role::kVertex;
  };
  const bool ends_at_third =
      width == 3 || (width > 3 && std::ranges::all_of(table.sample(), [&](const SampleRow& row) {
                       return row.fields.size() == first + 3;
                     }));
  if (named.empty() && is_free(first) && is_free(first + 1) &&
      (width == 2 || (ends_at_third && (may_name_a_weight(header[first + 2]) ||
                                        (table.header_kind() == Table::Header::kGiven &&
                                         !names_a_key(header[first])))))) {
    return {first, first + 1};
  }
  std::string readings;
  for (const auto& [tail, head] : named) {
    readings += io::cat(readings.empty() ? ". The names suggest " : " or ", flag_value(table, tail),
                        ",", flag_value(table, head));
  }
  table.fail_ambiguous("it is not clear which columns are the tail and the head",
                       io::cat(kChooseColumns, readings));
}

// A usual name is the best sign, then the name of a measure. Any other column of numbers could be
// a capacity or a year, and is the user's to choose.
std::optional<std::size_t> guess_weight(const Table& table, Ends ends) {
  const Texts& header = table.header();
  ColumnList rest;
  for (std::size_t column = table.first_column(); column < table.width(); ++column) {
    if (column != ends.tail && column != ends.head) rest.push_back(column);
  }
  if (rest.empty()) return std::nullopt;
  if (is_unnamed(table)) return rest[0];
  const auto those = [&](auto holds) {
    ColumnList found;
    std::ranges::copy_if(rest, std::back_inserter(found), holds);
    return found;
  };
  const ColumnList usual =
      those([&](std::size_t i) { return role_of(header[i]) == Role::kWeight; });
  if (usual.size() == 1) return usual[0];
  for (const std::size_t column : usual) {
    if (bare_name(header[column]) == "cost" && reverse_column(header, column)) return column;
  }
  const ColumnList measures = those([&](std::size_t i) { return names_a_measure(header[i]); });
  const ColumnList numbers = those([&](std::size_t i) {
    const auto is_number = [&](const SampleRow& row) { return io::looks_numeric(row[i]); };
    return std::ranges::any_of(table.sample(), is_number) && !names_a_key(header[i]) &&
           !names_a_direction(header[i]);
  });
  if (usual.empty() && (measures.size() == 1 || (rest.size() == 1 && numbers == rest &&
                                                 table.header_kind() == Table::Header::kGiven))) {
    const std::size_t column = measures.empty() ? rest[0] : measures[0];
    table.lines().warn("column ", table.label(column), " is taken for the weight; --weight ",
                       flag_value(table, column), " confirms that, and --weight none is weight 1");
    return column;
  }
  if (usual.empty() && measures.empty() && numbers.empty()) {
    table.lines().warn("no column is a weight, so each is 1; --weight none confirms that");
    return std::nullopt;
  }
  std::string readings = "Choose with ";
  ColumnList choices = !usual.empty() ? usual : (!measures.empty() ? measures : numbers);
  choices.resize(std::min<std::size_t>(choices.size(), 8));
  for (const std::size_t column : choices)
    readings += io::cat("--weight ", flag_value(table, column), ", ");
  table.fail_ambiguous("it is not clear which column is the weight",
                       readings + "--weight none for weight 1, or --columns TAIL,HEAD,WEIGHT");
}

std::optional<std::size_t> named_weight(const Table& table, const std::string& name) {
  if (name == "none") return std::nullopt;
  if (name == "weight" && is_unnamed(table) && table.width() - table.first_column() > 2)
    return table.first_column() + 2;
  // AequilibraE's time_ab and time_ba are together its "time".
  const bool by_side = std::ranges::count(table.header(), name) == 0 &&
                       std::ranges::count(table.header(), name + "_ab") == 1;
  return find_column(table, by_side ? name + "_ab" : name);
}

}  // namespace

std::size_t find_column(const Table& table, const std::string& wanted) {
  if (const auto position = io::parse_exactly<std::size_t>(wanted)) {
    if (*position >= 1 && *position <= table.width()) return *position - 1;
  }
  const auto& header = table.header();
  const auto same = [&](const std::string& name) {
    return io::lower_case(io::to_utf8(name)) == io::lower_case(wanted);
  };
  if (std::ranges::count(header, wanted) == 1)
    return std::ranges::find(header, wanted) - header.begin();
  const auto matches = std::ranges::count_if(header, same);
  if (matches == 1) return std::ranges::find_if(header, same) - header.begin();
  table.fail_ambiguous(io::cat(matches == 0 ? "there is no column " : "several columns are named ",
                               io::quoted(wanted)),
                       kChooseColumns);
}

EdgeColumns choose_columns(const Table& table, bool third_is_weight) {
  const ReadOptions& options = table.lines().options();
  const Texts& wanted = options.columns;
  if (wanted.size() == 1 || wanted.size() > 3)
    table.fail_ambiguous("two or three columns are needed", kChooseColumns);
  const Ends ends = wanted.empty()
                        ? guess_ends(table, third_is_weight)
                        : Ends{find_column(table, wanted[0]), find_column(table, wanted[1])};
  if (ends.tail == ends.head)
    table.fail_ambiguous("tail and head are the same column", kChooseColumns);
  EdgeColumns columns{ends.tail, ends.head};
  if (wanted.size() == 3) {
    columns.weight = find_column(table, wanted[2]);
  } else if (!options.weight.empty()) {
    columns.weight = named_weight(table, options.weight);
  } else if (wanted.empty()) {
    columns.weight = guess_weight(table, ends);
  }
  return columns;
}

}  // namespace mrgraph::formats
