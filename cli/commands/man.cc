#include <absl/strings/str_replace.h>

#include <algorithm>
#include <functional>

#include "cli/command.h"
#include "cli/failure.h"
#include "cli/rows.h"

namespace mrgraph::cli {
namespace {

std::string roff(const std::string& text) {
  return "\\&" + absl::StrReplaceAll(text, {{"\\", "\\e"}, {"-", "\\-"}});
}

std::string man_page() {
  std::string page = ".TH MRGRAPH 1 \"\" \"mrgraph " MRGRAPH_VERSION R"("
.SH NAME
mrgraph \- exact shortest paths and spanning trees
.SH SYNOPSIS
.B mrgraph
.I COMMAND
.RI [ ARGUMENTS ]
.SH DESCRIPTION
Reads DIMACS, CSV, edge lists, Matrix Market, METIS, Moving AI grids and its own .mrg files, plain or
compressed. Vertices carry the ids of the file. Results go to standard output, and messages to
standard error. An output that is also an input is refused, except that convert may work in place.
.SH COMMANDS
)";
  for (const Command& command : all_commands()) {
    std::vector<Flag> flags = command.flags;
    const auto options =
        std::stable_partition(flags.begin(), flags.end(), std::mem_fn(&Flag::is_positional));
    page += ".SS " + command.name;
    for (auto flag = flags.begin(); flag != options; ++flag)
      page += flag->optional ? " [" + flag->name + "]" : " " + flag->name;
    page += cat(options == flags.end() ? "" : " [OPTIONS]", "\n", roff(command.summary), ".\n");
    for (const Flag& flag : flags) {
      const std::string names = (flag.short_name.empty() ? "" : flag.short_name + ", ") + flag.name;
      page += cat(".TP\n\\fB", roff(names), "\\fR \\fI", roff(flag.value), "\\fR\n",
                  roff(flag.help), "\n");
    }
    page += ".PP\nExamples:\n.nf\n";
    for (const std::string& example : command.examples) page += roff("mrgraph " + example) + "\n";
    page += ".fi\n";
  }
  return page + R"(.SH EXIT STATUS
0 for an answer, unreachable included; 1 for bad data or a failed read or write; 2 for bad usage.
.SH ENVIRONMENT
.B NO_COLOR
turns colour off.
)";
}

}  // namespace

Command man_command() {
  return {"man", "Print the manual page", {}, {"man | man -l -"}, [](const Arguments&) {
            write_whole("-", man_page());
          }};
}

}  // namespace mrgraph::cli
