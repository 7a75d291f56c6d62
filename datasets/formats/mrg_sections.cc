#include "datasets/formats/mrg_sections.h"

#include <absl/strings/ascii.h>

#include <algorithm>

#include "datasets/io/failure.h"

namespace mrgraph::formats {
namespace {

constexpr std::size_t kMostSections = 4096;

}  // namespace

void MrgSections::add_bytes(std::string_view tag, std::span<const std::byte> bytes) {
  if (sections_.size() == kMostSections)
    io::fail(file_, ": an .mrg file has at most ", kMostSections, " sections");
  sections_.push_back(
      {std::string(tag), {reinterpret_cast<const char*>(bytes.data()), bytes.size()}});
}

std::span<const char> MrgSections::take_bytes(std::string_view tag) {
  for (Section& section : sections_) {
    if (section.tag == tag && !std::exchange(section.taken, true)) return section.bytes;
  }
  return {};
}

bool MrgSections::has(std::string_view tag) const {
  return std::ranges::any_of(
      sections_, [&](const Section& section) { return section.tag == tag && !section.taken; });
}

void MrgSections::require(bool holds, std::string_view otherwise) const {
  if (!holds) io::fail(file_, ": the .mrg file is damaged: ", otherwise);
}

void MrgSections::require_all_understood() const {
  for (const Section& section : sections_) {
    if (!section.taken && absl::ascii_isupper(section.tag[0]))
      io::fail(file_, ": its section ", io::quoted(section.tag), " needs a newer release");
  }
}

}  // namespace mrgraph::formats
