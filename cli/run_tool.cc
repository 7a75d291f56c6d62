// The only file that includes CLI11, which is slow to compile.
#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <csignal>
#include <filesystem>
#include <new>
#include <sstream>

#include "cli/cluster.h"
#include "cli/command.h"
#include "cli/failure.h"
#include "cli/file_guard.h"
#include "cli/rows.h"
#include "cli/terminal.h"
#include "mrgraph/datasets/text.h"

namespace mrgraph::cli {
namespace {

std::string example_lines(const std::string& tool, const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) text += cat("\n  ", tool, " ", example);
  return text;
}

void describe(CLI::App& parser, const std::string& tool, const Command& command) {
  parser.footer(example_lines(tool, command.examples));
  for (const Flag& flag : command.flags) {
    const std::string names = (flag.short_name.empty() ? "" : flag.short_name + ",") + flag.name;
    CLI::Option* const option = parser.add_option(names, CLI::callback_t(), flag.help);
    const bool positional = flag.is_positional();
    option->type_name(flag.value)->required(positional && !flag.optional);
    if (!positional && flag.value.empty()) option->expected(0);
    if (flag.repeats) option->take_all();
    if (flag.repeats && positional) option->expected(1, -1)->allow_extra_args();
  }
}

Arguments::Values collect(const CLI::App& parser, const Command& command) {
  Arguments::Values values;
  for (const Flag& flag : command.flags) {
    std::vector<std::string> given = parser.get_option(flag.name)->results();
    if (given.empty()) continue;
    if (given.size() > 1 && !flag.repeats) throw UsageError(flag.name + " is given twice");
    if (!flag.is_positional() && flag.value.empty() && given[0] != "true") {
      throw UsageError(flag.name + " takes no value");
    }
    if (flag.name.ends_with("format")) absl::AsciiStrToLower(&given.front());
    if (!flag.choices.empty()) require_choice(flag.name, given[0], flag.choices);
    values[flag.name] = given;
  }
  return values;
}

// Results are text unless --format says otherwise, whatever their file is called.
void warn_of_misleading_name(const Command& command, const Arguments& arguments) {
  const auto format = std::ranges::find(command.flags, "--format", &Flag::name);
  if (format == command.flags.end() || arguments.has("--format")) return;
  const std::string path = arguments.text("--output");
  const std::string ending =
      absl::AsciiStrToLower(std::filesystem::path(path).extension().string().erase(0, 1));
  const auto offers = [&](const std::string& name) {
    return std::ranges::count(format->choices, name) > 0;
  };
  if (offers("text") && offers(ending) && ending != "text")
    print_warning(cat(path, " gets text; add --format ", ending, " if you meant that"));
}

void warn_of_bound_ranks(const Arguments& arguments) {
  if (arguments.cluster() == nullptr) return;
  const std::optional<std::size_t> cores = arguments.cluster()->fewest_bound_cores();
  const std::uint64_t threads = arguments.count("--threads", 1).value_or(1);
  if (!cores || *cores >= threads) return;
  print_warning(
      cat("a rank is bound to ", *cores, *cores == 1 ? " core" : " cores", ", which its ", threads,
          " threads must share; give mpirun --bind-to none, or srun --cpus-per-task ", threads));
}

void run(const Command& command, const CLI::App& parser, Cluster* cluster) {
  const Arguments arguments(collect(parser, command), cluster);
  if (speaks(cluster)) guard_files(command, arguments);
  warn_of_misleading_name(command, arguments);
  warn_of_bound_ranks(arguments);
  command.run(arguments);
}

// False if the arguments ask only for the help or the version, which it prints.
bool parse(CLI::App& app, int argc, const char* const* argv, const Cluster* cluster) {
  try {
    app.parse(argc, argv);
    return true;
  } catch (const CLI::ExtrasError&) {
    // CLI11's own message has them backwards.
    throw UsageError("not expected: " +
                     io::quoted(absl::StrJoin(app.remaining(/*recurse=*/true), " ")));
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) throw UsageError(error.what());
    std::ostringstream text;
    app.exit(error, text);
    if (speaks(cluster)) write_whole("-", text.str());
    return false;
  }
}

void run_alone(int argc, const char* const* argv, const Command& command) {
  CLI::App app(command.summary, command.name);
  describe(app, command.name, command);
  if (parse(app, argc, argv, nullptr)) run(command, app, nullptr);
}

// "help" is "--help", and "help COMMAND" is "COMMAND --help".
std::vector<const char*> with_help_as_flag(int argc, const char* const* argv) {
  if (argc < 2 || std::string_view(argv[1]) != "help") return {argv, argv + argc};
  if (argc > 3) throw UsageError("help takes one command");
  if (argc == 2) return {argv[0], "--help"};
  return {argv[0], argv[2][0] == '-' ? argv[1] : argv[2], "--help"};
}

void run_chosen(const std::vector<const char*>& argv, const std::vector<Command>& commands,
                Cluster* cluster, std::string& help) {
  const int argc = static_cast<int>(argv.size());
  CLI::App app("Exact shortest paths and spanning trees, on a priority queue of your choice.",
               help);
  app.set_version_flag("--version", "mrgraph " MRGRAPH_VERSION);
  app.require_subcommand(0, 1);
  std::vector<std::string> examples;
  std::vector<std::string> names;
  for (const Command& command : commands) {
    describe(*app.add_subcommand(command.name, command.summary), help, command);
    names.push_back(command.name);
    if (examples.size() < 6) examples.push_back(command.examples.front());
  }
  app.footer(example_lines(help, examples));
  if (argc < 2 || (argv[1][0] != '-' && std::ranges::count(names, argv[1]) == 0)) {
    throw UsageError(
        cat(argc < 2 ? "a command is needed" : "there is no command " + io::quoted(argv[1]),
            "; choose from ", absl::StrJoin(names, ", ")));
  }
  if (argv[1][0] != '-') help += cat(" ", argv[1]);
  if (!parse(app, argc, argv.data(), cluster)) return;
  if (app.get_subcommands().empty()) throw UsageError("a command is needed");
  const CLI::App& parser = *app.get_subcommands().front();
  const Command& command = *std::ranges::find(commands, parser.get_name(), &Command::name);
  if (!command.run) throw UsageError("help must be the first word");
  run(command, parser, cluster);
}

}  // namespace

int run_tool(int argc, const char* const* argv, const std::vector<Command>& commands,
             Cluster* cluster) {
  std::signal(SIGPIPE, SIG_IGN);  // A failed write is handled where it happens.
  std::signal(SIGXFSZ, SIG_IGN);
  reserve_standard_descriptors();
  if (!speaks(cluster)) silence_all_but_errors();
  std::string help = cluster != nullptr ? "mrgraph-mpi" : "mrgraph";
  if (commands.size() == 1) help = commands[0].name;
  const auto report = [&](int code, const std::string& message) {
    if (cluster != nullptr) cluster->wait_for_the_root_to_fail();
    print_error(message);
    return code;
  };
  try {
    commands.size() == 1 ? run_alone(argc, argv, commands[0])
                         : run_chosen(with_help_as_flag(argc, argv), commands, cluster, help);
    return 0;
  } catch (const UsageError& error) {
    return report(2, cat(error.what(), " (see ", help, " --help)"));
  } catch (const Failure& failure) {
    if (absl::IsCancelled(failure.status) && cluster == nullptr) return 0;  // A closed pipe.
    return report(1, std::string(failure.status.message()));
  } catch (const std::bad_alloc&) {
    return report(1, "the job is too large for the memory available");
  } catch (const std::exception& error) {
    return report(1, error.what());
  }
}

}  // namespace mrgraph::cli
