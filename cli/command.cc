#include "cli/command.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <cmath>

#include "cli/failure.h"
#include "mrgraph/datasets/text.h"

namespace mrgraph::cli {

Flag output_flag(std::string help) {
  return {.name = "--output",
          .value = "FILE",
          .help = std::move(help),
          .writes = true,
          .short_name = "-o"};
}

void require_choice(const std::string& flag, const std::string& text,
                    const std::vector<std::string>& choices) {
  if (std::ranges::count(choices, text) > 0) return;
  throw UsageError(
      cat(flag, " cannot be ", io::quoted(text), "; choose from ", absl::StrJoin(choices, ", ")));
}

std::uint64_t parse_count(const std::string& flag, const std::string& text, std::uint64_t least) {
  const std::optional<std::uint64_t> count = io::parse_count(text);
  if (count && *count >= least) return *count;
  throw UsageError(
      cat(flag, " needs a whole number of ", least, " or more, not ", io::quoted(text)));
}

double parse_positive(const std::string& flag, const std::string& text) {
  const std::optional<double> number = io::parse_exactly<double>(text);
  if (number && *number > 0 && std::isfinite(*number)) return *number;
  throw UsageError(cat(flag, " needs a positive number, not ", io::quoted(text)));
}

std::vector<std::string> Arguments::all(const std::string& flag) const {
  return has(flag) ? values_.at(flag) : std::vector<std::string>();
}

std::string Arguments::text(const std::string& flag, const std::string& otherwise) const {
  return has(flag) ? values_.at(flag).back() : otherwise;
}

std::string Arguments::required(const std::string& flag) const {
  if (!has(flag)) throw UsageError(flag + " is required");
  return text(flag);
}

std::vector<std::string> Arguments::list(const std::string& flag) const {
  std::vector<std::string> items;
  for (const std::string& value : all(flag)) {
    for (const std::string& item : std::vector<std::string>(absl::StrSplit(value, ','))) {
      items.emplace_back(io::trim(item));
    }
  }
  return items;
}

std::optional<std::uint64_t> Arguments::count(const std::string& flag, std::uint64_t least) const {
  if (!has(flag)) return std::nullopt;
  return parse_count(flag, text(flag), least);
}

std::optional<double> Arguments::positive(const std::string& flag) const {
  if (!has(flag)) return std::nullopt;
  return parse_positive(flag, text(flag));
}

void Arguments::exclude(const std::string& flag, const std::string& other) const {
  if (has(flag) && has(other)) throw UsageError(cat(flag, " and ", other, " cannot be combined"));
}

std::vector<Flag> operator+(std::vector<Flag> flags, const std::vector<Flag>& more) {
  flags.insert(flags.end(), more.begin(), more.end());
  return flags;
}

std::vector<Command> with_help(std::vector<Command> commands) {
  Flag topic{.name = "COMMAND", .value = "", .help = "The command to describe", .optional = true};
  for (const Command& command : commands) topic.choices.push_back(command.name);
  commands.push_back(
      {"help", "List the commands, or one command's flags", {topic}, {"help route"}, nullptr});
  return commands;
}

std::vector<Command> all_commands() {
  return with_help({info_command(), sssp_command(), route_command(), matrix_command(),
                    mst_command(), compare_command(), study_command(), trace_command(),
                    queues_command(), generate_command(), convert_command(), prepare_command(),
                    man_command(), completion_command()});
}

}  // namespace mrgraph::cli
