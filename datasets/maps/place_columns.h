// Which columns of a table of places hold points, ids and labels, by their names.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "datasets/formats/column_names.h"
#include "datasets/io/lines.h"

namespace mrgraph::maps {

// Those of one place in a row.
struct PlaceColumns {
  std::size_t x = 0;
  std::size_t y = 0;
  bool degrees = false;  // They are named as longitude and latitude.
  std::optional<std::size_t> id = std::nullopt;
  std::optional<std::size_t> label = std::nullopt;
};

struct RowColumns {
  std::vector<PlaceColumns> places;                 // Empty if the header does not name each.
  std::optional<std::size_t> label = std::nullopt;  // Of a whole pair.
  bool is_ambiguous = false;                        // A coordinate is named twice.
};

// For rows of one place, or of a source and a target.
RowColumns find_place_columns(const formats::Texts& header, std::size_t places);

struct PlaceHeader {
  formats::Texts cells;  // Empty if there is none.
  char separator = ',';
};

// The first of the file's top lines that names the points.
PlaceHeader find_place_header(const io::Lines& lines, std::size_t places);

}  // namespace mrgraph::maps
