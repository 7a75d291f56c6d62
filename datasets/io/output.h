// An OutputFile for the formats' writers, which throw Failure.
#pragma once

#include <string>
#include <string_view>

#include "datasets/io/codec.h"
#include "datasets/io/failure.h"
#include "mrgraph/datasets/output_file.h"

namespace mrgraph::io {

class Output {
 public:
  explicit Output(const std::string& path) : file_(value_of(OutputFile::open(path))) {}

  void write(std::string_view bytes) { require(file_.write(bytes)); }
  void finish() { require(file_.finish()); }
  void commit() { require(file_.commit()); }

 private:
  static void require(const absl::Status& status) {
    if (!status.ok()) throw Failure(status);
  }

  OutputFile file_;
};

}  // namespace mrgraph::io
