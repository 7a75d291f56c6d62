// A file that is written whole or not at all: it reaches the disk, and only then gets its name.
// Until then it has none where the system allows, so not even a killed process leaves anything
// behind. Writes are buffered.
//
//   auto file = OutputFile::open("distances.csv.gz");
//   if (file.ok() && file->write("1,0\n").ok()) return file->commit();
#pragma once

#include <absl/status/statusor.h>

#include <memory>
#include <string>
#include <string_view>

namespace mrgraph {

class OutputFile {
 public:
  // "-" is standard output. It, other descriptors, devices and pipes are added to directly. A name
  // that ends in .gz, .bz2, .xz or .zst is compressed.
  static absl::StatusOr<OutputFile> open(const std::string& path);

  OutputFile(OutputFile&& other) noexcept;
  OutputFile& operator=(OutputFile&& other) noexcept;
  ~OutputFile();

  // After an error, every call returns it. A pipe whose reader has gone gives kCancelled.
  absl::Status write(std::string_view bytes);
  absl::Status flush();

  // All of commit but the naming, so that of several files none is named unless all are whole.
  absl::Status finish();
  absl::Status commit();

 private:
  class Sink;

  explicit OutputFile(std::unique_ptr<Sink> sink);

  template <class Step>
  absl::Status attempt(Step step);

  std::unique_ptr<Sink> sink_;
  absl::Status status_;
};

}  // namespace mrgraph
