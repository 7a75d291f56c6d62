#include "cli/command.h"

int main(int argc, char** argv) {
  return mrgraph::cli::run_tool(argc, argv, mrgraph::cli::all_commands());
}
