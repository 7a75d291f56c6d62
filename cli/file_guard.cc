#include "cli/file_guard.h"

#include <absl/strings/str_cat.h>
#include <fcntl.h>
#include <unistd.h>

#include "cli/inputs.h"
#include "mrgraph/datasets/output_target.h"

namespace mrgraph::cli {
namespace {

// A flag for a FILE that is not said to be written is taken to be read.
std::vector<NamedFile> files_read(const Command& command, const Arguments& arguments) {
  std::vector<NamedFile> files;
  for (const Flag& flag : command.flags) {
    const bool is_graph = flag.name == "GRAPH" || flag.name == "IN";
    if (flag.writes || !(is_graph || flag.value.starts_with("FILE"))) continue;
    for (const std::string& path : arguments.all(flag.name)) {
      files.push_back({flag.name, path});
      if (const auto beside = is_graph ? find_coordinates(path) : std::nullopt)
        files.push_back({"the graph's coordinates", *beside});
    }
  }
  return files;
}

std::vector<NamedFile> files_written(const Command& command, const Arguments& arguments) {
  std::vector<NamedFile> files;
  if (!arguments.has("--output") && !arguments.has("OUT")) files.push_back({"the output", "-"});
  for (const Flag& flag : command.flags) {
    if (flag.writes && arguments.has(flag.name))
      files.push_back({flag.name, arguments.text(flag.name)});
  }
  return files;
}

[[noreturn]] void refuse_same_file(const NamedFile& output, const NamedFile& other,
                                   const char* dash) {
  throw UsageError(absl::StrCat(
      output.role, " (", output.path == "-" ? "standard output" : output.path, ") and ", other.role,
      " (", other.path == "-" ? dash : other.path, ") are the same file; write to another"));
}

}  // namespace

// Each is opened the wrong way round, so that using it still fails.
void reserve_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) < 0)
      open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void require_no_input(const NamedFile& output, const std::vector<NamedFile>& inputs) {
  const OutputTarget target = value_of(OutputTarget::find(output.path));
  for (const NamedFile& input : inputs) {
    if (target.is_input(input.path)) refuse_same_file(output, input, "standard input");
  }
}

void guard_files(const Command& command, const Arguments& arguments) {
  const std::vector<NamedFile> outputs = files_written(command, arguments);
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    const OutputTarget target = value_of(OutputTarget::find(output->path));
    std::vector<NamedFile> inputs = files_read(command, arguments);
    // IN may be converted in place, since it is replaced only by a whole file.
    if (target.is_replaced())
      std::erase_if(inputs, [](const NamedFile& input) { return input.role == "IN"; });
    require_no_input(*output, inputs);
    for (auto earlier = outputs.begin(); earlier != output; ++earlier) {
      if (target.collides_with(value_of(OutputTarget::find(earlier->path))))
        refuse_same_file(*output, *earlier, "standard output");
    }
  }
}

}  // namespace mrgraph::cli
