// Keeps a command from writing over what it reads, or twice to one file, under whatever names.
#pragma once

#include <string>
#include <vector>

#include "cli/command.h"

namespace mrgraph::cli {

// A file, and the words for it in a message.
struct NamedFile {
  std::string role;
  std::string path;
};

// Occupies a closed standard descriptor, so that no file gets its number and with it the messages.
void reserve_standard_descriptors();

// Throws UsageError if the output is one of the inputs.
void require_no_input(const NamedFile& output, const std::vector<NamedFile>& inputs);

// Checks every file that the flags name, the coordinates beside each graph, and standard output.
void guard_files(const Command& command, const Arguments& arguments);

}  // namespace mrgraph::cli
