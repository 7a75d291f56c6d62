#include "datasets/maps/place_columns.h"

#include <algorithm>
#include <array>
#include <string>

#include "datasets/formats/row_syntax.h"
#include "datasets/io/text.h"
#include "datasets/maps/tag_values.h"

namespace mrgraph::maps {
namespace {

constexpr std::string_view kSourceWords = "source from start origin orig src pickup o 1";
constexpr std::string_view kTargetWords = "target to end destination dest dst dropoff d 2";
constexpr std::string_view kLabelWords = "label name title place address description id";

class HeaderNames {
 public:
  explicit HeaderNames(const formats::Texts& header) {
    for (const std::string& name : header)
      names_.push_back(formats::bare_name(std::string_view(name).substr(0, name.find('('))));
  }

  // The columns named by one of the words, with one of `ends` before or behind it if there are any.
  // Those of an earlier word come first.
  std::vector<std::size_t> find(std::string_view words, std::string_view ends = {}) const {
    std::vector<std::size_t> found;
    while (!words.empty()) {
      const std::string_view word = take_part(words, ' ');
      for (std::size_t column = 0; column < names_.size(); ++column) {
        if (matches(names_[column], word, ends)) found.push_back(column);
      }
    }
    return found;
  }

  std::optional<std::size_t> first(std::string_view words, std::string_view ends = {}) const {
    const std::vector<std::size_t> found = find(words, ends);
    return found.empty() ? std::nullopt : std::optional(found[0]);
  }

 private:
  static bool matches(std::string_view name, std::string_view word, std::string_view ends) {
    if (ends.empty() || name.size() <= word.size()) return ends.empty() && name == word;
    return (name.starts_with(word) && io::is_one_of(name.substr(word.size()), ends)) ||
           (name.ends_with(word) && io::is_one_of(name.substr(0, name.size() - word.size()), ends));
  }

  formats::Texts names_;
};

// Adds the place whose coordinates' names have one of `ends`, if there is one.
bool add_place(const HeaderNames& names, std::string_view ends, RowColumns& row) {
  for (const bool degrees : {true, false}) {
    const auto xs = names.find(degrees ? "lon lng long longitude" : "x xcoord", ends);
    const auto ys = names.find(degrees ? "lat latitude" : "y ycoord", ends);
    if (xs.empty() || ys.empty()) continue;
    row.places.push_back({xs[0], ys[0], degrees});
    row.is_ambiguous |= xs.size() > 1 || ys.size() > 1;
    return true;
  }
  return false;
}

RowColumns single_columns(const formats::Texts& header) {
  const HeaderNames names(header);
  RowColumns row;
  if (!add_place(names, {}, row)) {  // As in stop_lon and stop_lat.
    add_place(names, io::cat(kSourceWords, " ", kTargetWords, " stop station site"), row);
  }
  if (row.places.empty()) return row;
  PlaceColumns& place = row.places[0];
  place.id = names.first("vertex vertexid node nodeid osmid id");
  for (const formats::Role role : {formats::Role::kHead, formats::Role::kTail}) {
    if (const auto named = formats::columns_of(header, role); !named.empty()) place.id = named[0];
  }
  place.label = names.first("label name title place address description stopname stationname");
  return row;
}

RowColumns pair_columns(const formats::Texts& header) {
  const HeaderNames names(header);
  RowColumns row;
  if (!add_place(names, kSourceWords, row) || !add_place(names, kTargetWords, row)) return {};
  row.places[0].label = names.first("label name", kSourceWords);
  row.places[1].label = names.first("label name", kTargetWords);
  row.label = names.first(kLabelWords);
  if (const std::vector<formats::Ends> ends = formats::find_ends(header); ends.size() == 1) {
    row.places[0].id = ends[0].tail;
    row.places[1].id = ends[0].head;
  }
  return row;
}

}  // namespace

RowColumns find_place_columns(const formats::Texts& header, std::size_t places) {
  return places == 1 ? single_columns(header) : pair_columns(header);
}

PlaceHeader find_place_header(const io::Lines& lines, std::size_t places) {
  constexpr std::size_t kLongestHeader = 1 << 14;
  io::Fields fields;
  std::size_t rows = 0;
  for (const std::string_view line : lines.head()) {
    if (io::trim(line).empty() || formats::starts_comment(line)) continue;
    if (++rows > formats::RowSyntax::kTitleRows + 1 || line.size() > kLongestHeader) break;
    for (const char separator : {',', ';', '\t', '|', ' '}) {
      if (!fields.split(line, separator)) continue;
      formats::Texts cells(fields.begin(), fields.end());
      if (!find_place_columns(cells, places).places.empty()) return {std::move(cells), separator};
    }
  }
  return {};
}

}  // namespace mrgraph::maps
