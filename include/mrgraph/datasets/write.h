// Writes graphs and coordinates, whole or not at all, in O(n + m). A name that ends in .gz, .bz2,
// .xz or .zst is compressed, and the path "-" is standard output. Links are written through, and a
// descriptor such as /dev/stderr is added to.
#pragma once

#include <absl/status/status.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "mrgraph/datasets/graph_file.h"

namespace mrgraph {

struct WriteOptions {
  FileFormat format = FileFormat::kAuto;  // By the name's ending.
  // Told what the format cannot keep, such as names or isolated vertices.
  std::function<void(const std::string&)> on_warning = nullptr;
};

// The format that a name's ending stands for, under any compression; kAuto if it says nothing,
// or names a format that is found by its content and not written.
FileFormat format_of_name(std::string_view path);

// .mrg and GraphML hold coordinates. Beside a DIMACS file they are written to a .co file of its
// name.
absl::Status write_graph(const std::string& path, const AnyGraphFile& file,
                         const WriteOptions& options = {});

// Where write_graph puts coordinates, if in a second file: NAME.gr.gz gives NAME.co.gz.
std::optional<std::string> coordinates_path(const std::string& path,
                                            const WriteOptions& options = {});

}  // namespace mrgraph
