// gzip, bzip2, xz, zstd and the wide encodings of Unicode, behind one streaming interface.
// The libraries are called directly, since Boost.Iostreams takes a truncated zstd file for whole.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace mrgraph::io {

class Codec {
 public:
  enum class State : std::uint8_t { kWorking, kEnded, kDamaged };

  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  // Converts what it can, and drops what it has used from the front of both buffers. `last` says
  // that no input follows. kEnded means that a whole stream has been written out.
  virtual State step(std::string_view& in, std::span<char>& out, bool last) = 0;
};

struct Compression {
  std::string_view name;
  std::string_view suffix;
  std::string_view magic;
  std::unique_ptr<Codec> (*make)(bool compress);
};

// Null if there is none.
const Compression* compression_of_content(std::string_view head);
const Compression* compression_of_name(std::string_view path);

// The path without a compression's suffix.
std::string_view uncompressed_name(std::string_view path);

// From an encoding, as iconv names it, to UTF-8.
std::unique_ptr<Codec> make_transcoder(const char* encoding);

}  // namespace mrgraph::io
