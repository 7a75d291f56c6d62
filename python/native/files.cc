// Reading and writing. Paths and warnings cross as bytes, since a file's name need not be UTF-8.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "mrgraph/datasets/read.h"
#include "mrgraph/datasets/write.h"
#include "python/native/arrays.h"
#include "python/native/network.h"

namespace mrgraph::python {
namespace {

std::string path_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

FileFormat format_named(const std::string& name) {
  if (name.empty()) return FileFormat::kAuto;
  if (const std::optional<FileFormat> format = find_format(name)) return *format;
  throw Failure(absl::InvalidArgumentError(absl::StrCat("there is no format '", name, "'")));
}

nb::list bytes_of(const std::vector<std::string>& texts) {
  nb::list all;
  for (const std::string& text : texts) all.append(nb::bytes(text.data(), text.size()));
  return all;
}

// The keys are those of Reading in _native.pyi.
ReadOptions read_options(const nb::dict& given) {
  ReadOptions options{.on_progress = [](double /*share*/) { Call::stop_if_interrupted(); },
                      .edges = true,
                      .all_edge_columns = true,
                      .shapes = true};
  const auto take = [&]<class T>(const char* key, T& value) { value = nb::cast<T>(given[key]); };
  options.format = format_named(nb::cast<std::string>(given["format"]));
  take("undirected", options.undirected);
  take("directed", options.directed);
  take("lenient", options.lenient);
  take("columns", options.columns);
  take("weight", options.weight);
  take("separator", options.separator);
  take("decimal_mark", options.decimal_mark);
  take("header", options.header);
  options.zones = nb::cast<bool>(given["through_zones"]) ? Zones::kOpen : Zones::kSplit;
  options.coordinate_unit = static_cast<CoordinateUnit>(nb::cast<int>(given["coordinate_unit"]));
  if (!given["profile"].is_none())
    options.profile = static_cast<Profile>(nb::cast<int>(given["profile"]));
  return options;
}

// Without a file of coordinates it takes the graph's own, or else any that lie beside it.
nb::tuple read_network(const nb::bytes& graph_path, const nb::bytes& coordinates_path,
                       const nb::dict& given) {
  const std::string path = path_of(graph_path);
  const std::string named = path_of(coordinates_path);
  std::vector<std::string> warnings;
  ReadOptions options = read_options(given);
  options.on_warning = [&](const std::string& warning) { warnings.push_back(warning); };
  const auto add_coordinates = [&](auto& file) {
    if (named.empty() && file.coordinates) return;
    if (const auto second = named.empty() ? find_coordinates(path) : named)
      file.coordinates = value_of(read_coordinates(*second, file.ids, options));
  };
  const Network network = unlocked([&] {
    AnyGraphFile file = value_of(read_any_graph(path, options));
    std::visit(add_coordinates, file);
    return Network(std::move(file));
  });
  return nb::make_tuple(network, bytes_of(warnings));
}

nb::list write_network(const Network& network, const nb::bytes& given, const std::string& format) {
  const std::string path = path_of(given);
  std::vector<std::string> warnings;
  const WriteOptions options{format_named(format),
                             [&](const std::string& warning) { warnings.push_back(warning); }};
  require_ok(unlocked([&] { return write_graph(path, network.file(), options); }));
  return bytes_of(warnings);
}

}  // namespace

void bind_files(nb::class_<Network>& network) {
  network.def_static("read", read_network).def("write", write_network);
}

}  // namespace mrgraph::python
