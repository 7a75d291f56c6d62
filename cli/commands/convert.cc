#include "cli/graph_output.h"
#include "cli/inputs.h"

namespace mrgraph::cli {
namespace {

void run_convert(const Arguments& arguments) {
  const WriteOptions options = write_options(arguments, arguments.text("OUT"));
  const bool keeps_coordinates =
      options.format == FileFormat::kMrg || options.format == FileFormat::kDimacs;
  AnyGraphFile any = load_graph(arguments, arguments.text("IN"), {.coordinates = true});
  if (keeps_coordinates || arguments.has("--coords")) {
    attach_coordinates(arguments, arguments.text("IN"), any);
  }
  require_ok(write_graph(arguments.text("OUT"), any, options));
}

}  // namespace

Command convert_command() {
  const std::vector<Flag> own{
      {"IN", "", graph_flag().help},
      {"OUT", "", "The file to write; add .gz, .bz2, .xz or .zst to compress it"},
      coordinates_flag(),
      graph_format_flag()};
  return {"convert",
          "Write a graph in another format",
          own + reading_flags(),
          {"convert roads.gr.gz roads.mrg", "convert edges.csv edges.mtx.zst --undirected"},
          run_convert};
}

}  // namespace mrgraph::cli
