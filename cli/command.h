// How a command describes itself. The parser, the help, the man page and the shell completion are
// all made from these descriptions.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace mrgraph::cli {

class Cluster;

// Ends the tool with exit code 2. Bad data is a Failure, and ends it with 1.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Flag {
  std::string name;   // "--source", or "GRAPH" for a positional argument.
  std::string value;  // What the help calls its value; empty for a switch.
  std::string help;
  std::vector<std::string> choices = {};  // All that it accepts, if they are few.
  bool repeats = false;
  bool writes = false;  // Whether it names a file to write. Any other FILE is guarded as an input.
  bool optional = false;  // For a positional argument.
  std::string short_name = {};

  bool is_positional() const { return !name.starts_with('-'); }
};

// --output, or -o.
Flag output_flag(std::string help);

// What the user gave. Every getter throws UsageError for a value of the wrong form.
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>>;

  Arguments(Values values, Cluster* cluster) : values_(std::move(values)), cluster_(cluster) {}

  bool has(const std::string& flag) const { return values_.contains(flag); }
  std::vector<std::string> all(const std::string& flag) const;
  std::string text(const std::string& flag, const std::string& otherwise = "") const;
  std::string required(const std::string& flag) const;

  // Values with commas between them.
  std::vector<std::string> list(const std::string& flag) const;

  std::optional<std::uint64_t> count(const std::string& flag, std::uint64_t least = 0) const;
  std::optional<double> positive(const std::string& flag) const;

  // Throws if both are given.
  void exclude(const std::string& flag, const std::string& other) const;

  // Null unless the tool runs under MPI.
  Cluster* cluster() const { return cluster_; }

 private:
  Values values_;
  Cluster* cluster_;
};

void require_choice(const std::string& flag, const std::string& text,
                    const std::vector<std::string>& choices);
std::uint64_t parse_count(const std::string& flag, const std::string& text, std::uint64_t least);
double parse_positive(const std::string& flag, const std::string& text);

struct Command {
  std::string name;
  std::string summary;
  std::vector<Flag> flags;
  std::vector<std::string> examples;  // Without the tool's name.
  std::function<void(const Arguments&)> run;
};

std::vector<Flag> operator+(std::vector<Flag> flags, const std::vector<Flag>& more);

Command compare_command();
Command completion_command();
Command convert_command();
Command generate_command();
Command info_command();
Command man_command();
Command matrix_command();
Command mst_command();
Command prepare_command();
Command queues_command();
Command route_command();
Command sssp_command();
Command study_command();
Command trace_command();

// Adds `help` to a program's commands. run_tool answers it.
std::vector<Command> with_help(std::vector<Command> commands);

// In the order of the help.
std::vector<Command> all_commands();

// Parses, runs, prints any error and returns the exit code. A single command is the whole
// program, and is not named in the arguments.
int run_tool(int argc, const char* const* argv, const std::vector<Command>& commands,
             Cluster* cluster = nullptr);

}  // namespace mrgraph::cli
