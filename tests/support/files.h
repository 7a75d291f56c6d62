// Scratch files, and the public data sets in the folder that MRGRAPH_DATA_DIR names.
#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>
#include <string_view>

namespace mrgraph::test {

inline std::string contents(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

class WithFiles : public testing::Test {
 protected:
  void SetUp() override { std::filesystem::create_directories(folder_); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::string path(const std::string& name) const { return folder_ / name; }

  std::string save(const std::string& name, std::string_view bytes) const {
    std::ofstream(path(name), std::ios::binary) << bytes;
    return path(name);
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("mrgraph-test-" + std::to_string(getpid()));
};

class WithData : public testing::Test {
 protected:
  void SetUp() override {
    const char* const folder = std::getenv("MRGRAPH_DATA_DIR");
    if (folder == nullptr || *folder == 0) GTEST_SKIP() << "MRGRAPH_DATA_DIR is not set";
    folder_ = folder;
  }

  std::string data(const std::string& name) const { return folder_ / name; }

 private:
  std::filesystem::path folder_;
};

}  // namespace mrgraph::test
