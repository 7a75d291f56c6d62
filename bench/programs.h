// Runs other programs, for the parts of the benchmark that time the tool.
#pragma once

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <string>
#include <vector>

#include "datasets/io/failure.h"

namespace mrgraph::study {

using Words = std::vector<std::string>;

// Runs the commands side by side, and waits for all.
inline void run_together(std::vector<Words> commands) {
  std::vector<pid_t> children;
  for (Words& words : commands) {
    std::vector<char*> arguments;
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    if (posix_spawnp(&children.emplace_back(), arguments[0], nullptr, nullptr, arguments.data(),
                     environ) != 0)
      io::fail("cannot run ", words[0]);
  }
  bool succeeded = true;
  for (const pid_t child : children) {
    int status = 0;
    succeeded &= waitpid(child, &status, 0) == child && status == 0;
  }
  if (!succeeded) io::fail(commands[0][0], " failed");
}

inline std::string contents(const std::string& path) {
  std::ifstream file(path);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace mrgraph::study
