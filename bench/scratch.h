// Files for the parts of the benchmark that start from the disk.
#pragma once

#include <unistd.h>

#include <filesystem>
#include <string>
#include <variant>

#include "datasets/io/failure.h"
#include "mrgraph/datasets/write.h"

namespace mrgraph::study {

// A folder that is removed again, with the graph in it as g.mrg.
class Scratch {
 public:
  explicit Scratch(const AnyGraphFile& any) : file_(any) {
    std::filesystem::create_directory(folder_);
    std::visit([](auto& file) { file = {file.graph, VertexIds(file.ids.size())}; }, file_);
    save("g.mrg");
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  std::string path(const std::string& name) const { return folder_ / name; }

  void save(const std::string& name) const {
    if (const absl::Status status = write_graph(path(name), file_); !status.ok())
      throw io::Failure(status);
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / io::cat("mrgraph-bench-", getpid());
  AnyGraphFile file_;
};

}  // namespace mrgraph::study
