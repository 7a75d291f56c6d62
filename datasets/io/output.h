// A file that is written whole or not at all: it gets its name only in commit. Until then it has
// none where the system allows, so not even a killed process leaves anything behind.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "datasets/io/codec.h"

namespace mrgraph::io {

// "-" is standard output. It, devices and pipes are written directly. A name with a compression's
// suffix is compressed. Every member may throw Failure.
class Output {
 public:
  explicit Output(const std::string& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::string_view bytes);
  void flush();
  void commit();

 private:
  void open_temporary();
  void encode(std::string_view bytes, bool last);
  void put(std::string_view bytes);

  std::string name_;
  std::string destination_;  // Empty if the file is written directly.
  std::string temporary_;
  bool temporary_exists_ = false;
  int file_ = -1;
  std::unique_ptr<Codec> codec_;
  std::string pending_;
};

}  // namespace mrgraph::io
