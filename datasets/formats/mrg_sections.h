// The tagged sections of .mrg version 3, each one array. A tag has up to 8 characters, and may come
// several times. One that starts with a capital changes the answers, so a reader that does not know
// it refuses the file; others are skipped.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace mrgraph::formats {

// What stands before a section's bytes.
struct SectionHead {
  std::array<char, 8> tag;
  std::uint64_t size;
};

class MrgSections {
 public:
  struct Section {
    std::string tag;
    std::span<const char> bytes;
    bool taken = false;
  };

  explicit MrgSections(std::string file) : file_(std::move(file)) {}

  // Borrows a span, vector or string, whose items must have no padding.
  template <class Array>
  void add(std::string_view tag, const Array& items) {
    add_bytes(tag, std::as_bytes(std::span(items.data(), items.size())));
  }

  // Keeps an array that is made for the purpose.
  template <class Array>
  void add_owned(std::string_view tag, Array items) {
    const auto owned = std::make_shared<const Array>(std::move(items));
    add(tag, *owned);
    owned_.push_back(owned);
  }

  // The first section with this tag that is not yet taken; empty if there is none. It lies in the
  // file's image, so copy what you keep. The checksum has passed, but check every index.
  template <class T>
  std::span<const T> take(std::string_view tag) {
    const std::span<const char> bytes = take_bytes(tag);
    require(bytes.size() % sizeof(T) == 0, "a section has the wrong size");
    return {reinterpret_cast<const T*>(bytes.data()), bytes.size() / sizeof(T)};
  }

  // Whether take has one left.
  bool has(std::string_view tag) const;

  // Fails, and calls the file damaged.
  void require(bool holds, std::string_view otherwise) const;

  // Fails if a section with a capital has not been taken.
  void require_all_understood() const;

  const std::string& file() const { return file_; }
  const std::vector<Section>& all() const { return sections_; }

 private:
  void add_bytes(std::string_view tag, std::span<const std::byte> bytes);
  std::span<const char> take_bytes(std::string_view tag);

  std::string file_;
  std::vector<Section> sections_;
  std::vector<std::shared_ptr<const void>> owned_;
};

}  // namespace mrgraph::formats
