// Writes a graph for the commands that make one.
#pragma once

#include <string>

#include "cli/command.h"
#include "mrgraph/datasets/write.h"

namespace mrgraph::cli {

Flag graph_format_flag();

// The format of --format, else of the name's ending; DIMACS on standard output.
WriteOptions write_options(const Arguments& arguments, const std::string& path);

}  // namespace mrgraph::cli
