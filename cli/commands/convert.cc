#include "cli/coordinate_unit.h"
#include "cli/file_guard.h"
#include "cli/graph_output.h"
#include "cli/inputs.h"
#include "mrgraph/datasets/output_target.h"

namespace mrgraph::cli {
namespace {

bool is_numbered_from_one(const VertexIds& ids) {
  return ids.are_numbers() && ids.find(ids.size()) == ids.size() - 1 && ids.find(1) == 0;
}

// The .co file beside a DIMACS output may be the one that was read. It then stays as it is, if it
// still fits. If the ids change, it may only go along with a graph that is converted in place.
template <FileWeight W>
void spare_coordinates(const Arguments& arguments, const std::string& out,
                       const std::optional<std::string>& read, const WriteOptions& options,
                       GraphFile<W>& file) {
  const std::optional<std::string> beside = coordinates_path(out, options);
  if (!beside || !file.coordinates) return;
  const NamedFile output{"the coordinates beside the output", *beside};
  require_no_input(output, {{"IN", arguments.text("IN")}});
  if (!read || !value_of(OutputTarget::find(*beside)).is_input(*read)) return;
  if (is_numbered_from_one(file.ids)) {
    file.coordinates.reset();
  } else if (!value_of(OutputTarget::find(out)).is_input(arguments.text("IN"))) {
    require_no_input(output, {{"those read, whose ids would change", *read}});
  }
}

void run_convert(const Arguments& arguments) {
  arguments.exclude("OUT", "--output");
  const std::string in = arguments.text("IN");
  const std::string out = arguments.required(arguments.has("--output") ? "--output" : "OUT");
  const WriteOptions options = write_options(arguments, out);
  const bool keeps_coordinates = options.format == FileFormat::kMrg ||
                                 options.format == FileFormat::kDimacs ||
                                 options.format == FileFormat::kGraphMl;
  Needs needs{.coordinates = true, .shapes = options.format == FileFormat::kMrg};
  needs.edge_data = needs.shapes;
  AnyGraphFile any = load_graph(arguments, in, std::move(needs));
  std::optional<std::string> read;
  if (arguments.has("--coords")) {
    read = arguments.text("--coords");
  } else if (std::visit([](const auto& file) { return !file.coordinates; }, any)) {
    read = find_coordinates(in);
  }
  if (keeps_coordinates || arguments.has("--coords")) attach_coordinates(arguments, in, any);
  std::visit([&](auto& file) { spare_coordinates(arguments, out, read, options, file); }, any);
  require_ok(write_graph(out, any, options));
}

}  // namespace

Command convert_command() {
  const std::vector<Flag> own{
      {"IN", "", graph_flag().help},
      {.name = "OUT",
       .value = "",
       .help = "The file to write; add .gz, .bz2, .xz or .zst to compress it",
       .writes = true,
       .optional = true},
      output_flag("Another way to give OUT"),
      coordinates_flag(),
      coordinate_unit_flag(),
      graph_format_flag()};
  return {"convert",
          "Write a graph in another format",
          own + reading_flags(),
          {"convert roads.gr.gz roads.mrg", "convert edges.csv edges.mtx.zst --undirected"},
          run_convert};
}

}  // namespace mrgraph::cli
