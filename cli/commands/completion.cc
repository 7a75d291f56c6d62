#include <absl/strings/str_join.h>

#include "cli/command.h"
#include "cli/failure.h"
#include "cli/rows.h"

namespace mrgraph::cli {
namespace {

// The case branches of one command: its flags' choices, its flags, and its first argument's
// choices.
std::string completion_cases(const Command& command) {
  const auto branch = [&](const std::string& pattern, const std::vector<std::string>& words) {
    return cat("    ", command.name, ",", pattern, ") words='", absl::StrJoin(words, " "),
               "' ;;\n");
  };
  std::string cases;
  std::string first;
  std::vector<std::string> names{"--help"};
  for (const Flag& flag : command.flags) {
    const bool positional = flag.is_positional();
    if (!positional) names.push_back(flag.name);
    if (!flag.short_name.empty()) names.push_back(flag.short_name);
    if (flag.choices.empty()) continue;
    (positional ? first : cases) +=
        branch((positional ? command.name : flag.name) + ",*", flag.choices);
  }
  return cases + branch("*,-*", names) + first;
}

// Where it offers no words, the shell offers files.
std::string bash_completion() {
  std::string cases;
  std::string names = "--help --version";
  for (const Command& command : all_commands()) {
    cases += completion_cases(command);
    names += " " + command.name;
  }
  return cat("_mrgraph() {\n  local words= word=${COMP_WORDS[COMP_CWORD]}\n",
             "  case \"${COMP_WORDS[1]},${COMP_WORDS[COMP_CWORD - 1]},$word\" in\n", cases,
             "  esac\n", "  [ \"$COMP_CWORD\" = 1 ] && words='", names, "'\n",
             "  COMPREPLY=($(compgen -W \"$words\" -- \"$word\"))\n}\n",
             "complete -o default -F _mrgraph mrgraph\n");
}

}  // namespace

Command completion_command() {
  return {"completion",
          "Print a script that completes commands and flags",
          {{"SHELL", "", "bash or zsh", {"bash", "zsh"}}},
          {"completion bash >> ~/.bash_completion"},
          [](const Arguments& arguments) {
            const bool zsh = arguments.text("SHELL") == "zsh";
            write_whole("-", (zsh ? "autoload -U +X bashcompinit && bashcompinit\n" : "") +
                                 bash_completion());
          }};
}

}  // namespace mrgraph::cli
