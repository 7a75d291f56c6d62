#include "cli/graph_output.h"

#include <absl/strings/str_join.h>

#include "cli/failure.h"
#include "cli/terminal.h"

namespace mrgraph::cli {

Flag graph_format_flag() {
  const std::vector<std::string> formats{"dimacs", "edgelist", "csv", "tsv",
                                         "mtx",    "metis",    "mrg", "graphml"};
  return {"--format", "NAME", absl::StrJoin(formats, ", ") + " (default: by the output's ending)",
          formats};
}

WriteOptions write_options(const Arguments& arguments, const std::string& path) {
  const FileFormat by_name =
      path == "-" || path.starts_with("/dev/") ? FileFormat::kDimacs : format_of_name(path);
  const FileFormat format = find_format(arguments.text("--format")).value_or(by_name);
  if (format == FileFormat::kAuto || format == FileFormat::kMovingAi) {
    throw UsageError(cat(path,
                         ": end the name in .gr, .csv, .tsv, .edges, .mtx, .graph, .graphml or "
                         ".mrg, or give --format"));
  }
  return {format, print_warning};
}

}  // namespace mrgraph::cli
