#include <algorithm>
#include <cmath>
#include <filesystem>

#include "datasets/formats/formats.h"
#include "datasets/formats/table.h"
#include "datasets/io/number_reader.h"
#include "datasets/maps/place_columns.h"
#include "datasets/read_queries.h"
#include "mrgraph/datasets/places.h"

namespace mrgraph {
namespace {

class PlaceReader {
 public:
  PlaceReader(io::Lines& lines, const maps::PlaceHeader& header, std::size_t places,
              const VertexIds& ids)
      : lines_(lines),
        table_(lines, hints_of(header, places)),
        columns_(maps::find_place_columns(table_.header(), places)),
        ids_(ids),
        numbers_(lines, "coordinate", table_.syntax().separator() == ';') {}

  Places read(const Locate& locate) && {
    if (columns_.places.empty())
      table_.fail_ambiguous("it is not clear where the points are", "Give each row one header");
    const bool by_id = ids_win();
    if (!by_id && columns_.is_ambiguous)
      table_.fail_ambiguous("several columns name one coordinate", "Rename those to be left out");
    if (!by_id) choose_labels();
    while (table_.next()) {
      for (const maps::PlaceColumns& place : columns_.places) {
        by_id ? found_.vertices.push_back(formats::known_vertex(lines_, ids_, cell(*place.id)))
              : add_point(place, locate);
      }
      for (const std::size_t column : label_columns_)
        found_.labels.push_back(io::to_utf8(cell(column)));
    }
    numbers_.finish();
    const formats::Table::Counts& counts = table_.counts();
    if (const auto declared = counts.rows ? counts.rows : counts.either)
      lines_.check_count(*declared, table_.row_number(), "rows");
    return std::move(found_);
  }

 private:
  // A printed table has bars or spaces, and the table's reader knows best what to make of those.
  static formats::TableHints hints_of(const maps::PlaceHeader& header, std::size_t places) {
    const maps::PlaceColumns first = maps::find_place_columns(header.cells, places).places[0];
    formats::TableHints hints{{header.cells[first.x], header.cells[first.y]}};
    if (header.separator != '|' && header.separator != ' ') hints.separator = header.separator;
    return hints;
  }

  std::string_view cell(std::size_t column) const { return table_.row()[column]; }

  // A column of words that name no vertex holds labels. So does one that is merely called id,
  // unless all of the sample are vertices.
  bool ids_win() const {
    for (const maps::PlaceColumns& place : columns_.places) {
      if (!place.id) return false;
      const auto is_vertex = [&](const formats::SampleRow& row) {
        return ids_.find(row[*place.id]) != kNoVertex;
      };
      if (formats::bare_name(table_.header()[*place.id]) == "id") {
        if (!std::ranges::all_of(table_.sample(), is_vertex)) return false;
        lines_.warn("the column ", table_.label(*place.id), " names vertices, so the points are ",
                    "not used; call it label if it does not");
      } else if (!table_.is_numeric(*place.id) && !table_.sample().empty() &&
                 std::ranges::none_of(table_.sample(), is_vertex)) {
        return false;
      }
    }
    return true;
  }

  void choose_labels() {
    const auto add = [&](const char* name, std::optional<std::size_t> column) {
      if (!column) return;
      found_.label_names.emplace_back(name);
      label_columns_.push_back(*column);
    };
    const auto label_of = [](const maps::PlaceColumns& at) { return at.label ? at.label : at.id; };
    if (columns_.places.size() == 2) {
      add("label", columns_.label);
      add("source_label", label_of(columns_.places[0]));
      add("target_label", label_of(columns_.places[1]));
      return;
    }
    std::optional<std::size_t> label = label_of(columns_.places[0]);
    for (std::size_t column = 0; !label && column < table_.width(); ++column) {
      const auto has_words = [&](const formats::SampleRow& row) {
        return !io::is_gap(row[column]) && !io::looks_numeric(row[column]);
      };
      if (std::ranges::any_of(table_.sample(), has_words)) label = column;
    }
    add("label", label);
  }

  // Degrees have no thousands, so in them a comma is a decimal mark.
  double coordinate(std::size_t column, bool degrees) {
    if (!degrees) return io::to_double(numbers_.read(cell(column)));
    std::string text(cell(column));
    std::ranges::replace(text, ',', '.');
    if (text.starts_with("−")) text.replace(0, 3, "-");
    if (text.ends_with("°")) text.resize(text.size() - 2);
    const std::optional<double> value = io::parse_exactly<double>(text);
    if (!value || !std::isfinite(*value)) {
      lines_.fail(table_.label(column), " is ", io::quoted(cell(column)),
                  ", which is no number of degrees, such as -76.61");
    }
    return *value;
  }

  void add_point(const maps::PlaceColumns& place, const Locate& locate) {
    const Point point{coordinate(place.x, place.degrees), coordinate(place.y, place.degrees)};
    if (!locate) lines_.fail("the file holds points, and there is nothing to locate them with");
    const absl::StatusOr<Landing> landing = locate(point);
    if (!landing.ok()) lines_.fail(landing.status().message());
    found_.vertices.push_back(landing->vertex);
    found_.landings.push_back(*landing);
  }

  io::Lines& lines_;
  formats::Table table_;
  maps::RowColumns columns_;
  const VertexIds& ids_;
  io::NumberReader numbers_;
  std::vector<std::size_t> label_columns_;
  Places found_;
};

Places read_rows_of_places(const std::string& path, const VertexIds& ids, const Locate& locate,
                           const ReadOptions& options, std::size_t places) {
  ReadOptions own = options;
  io::Lines lines = formats::open_queries(path, own);
  const maps::PlaceHeader header = maps::find_place_header(lines, places);
  // Vertices may be called x and y.
  const auto is_vertex = [&](const std::string& name) { return ids.find(name) != kNoVertex; };
  if (std::ranges::all_of(header.cells, is_vertex))
    return {formats::read_query_ids(lines, ids, places)};
  own.header.reset();  // This is a header, so --no-header is meant for the graph.
  return PlaceReader(lines, header, places, ids).read(locate);
}

}  // namespace

absl::StatusOr<Places> read_places(const std::string& path, const VertexIds& ids,
                                   const Locate& locate, const ReadOptions& options) {
  return io::guarded(path, [&] { return read_rows_of_places(path, ids, locate, options, 1); });
}

absl::StatusOr<Places> read_place_pairs(const std::string& path, const VertexIds& ids,
                                        const Locate& locate, const ReadOptions& options) {
  return io::guarded(path, [&] {
    Places places = read_rows_of_places(path, ids, locate, options, 2);
    std::vector<Vertex>& ends = places.vertices;
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      if (ends[i] != ends[i + 1]) ends[i] = ids.start(ends[i]);
    }
    return places;
  });
}

bool may_hold_points(const std::string& path) {
  std::error_code ignored;
  if (path == "-" || !std::filesystem::is_regular_file(path, ignored)) return true;
  const auto names_points = [&] {
    const ReadOptions options;
    const io::Lines lines = formats::open_queries(path, options);
    return !maps::find_place_header(lines, 1).cells.empty() ||
           !maps::find_place_header(lines, 2).cells.empty();
  };
  return io::guarded(path, names_points).value_or(false);
}

}  // namespace mrgraph
