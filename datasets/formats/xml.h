// An XML document as a stream of elements, through expat, in time linear in its size. No entity is
// declared and no other file is opened.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "datasets/io/lines.h"

namespace mrgraph::formats {

struct XmlElement {
  std::string_view name;  // Without a namespace's prefix.
  const char** attributes;

  std::optional<std::string_view> find(std::string_view attribute) const {
    for (const char** at = attributes; *at != nullptr; at += 2) {
      if (attribute == at[0]) return at[1];
    }
    return std::nullopt;
  }
  std::string_view operator[](std::string_view attribute) const {
    return find(attribute).value_or("");
  }
};

class XmlHandler {
 public:
  enum class Content : std::uint8_t {
    kSkip,      // Nothing more is told of this element, not even its end.
    kElements,  // Its text is dropped.
    kAll,
  };

  virtual Content open(const XmlElement& element) = 0;
  // With the element's own text, if it asked for that and skipped all its children.
  virtual void close(std::string_view text) = 0;

 protected:
  ~XmlHandler() = default;
};

// During a call of the handler, `lines` has the number of the line where the element opened last.
void parse_xml(io::Lines& lines, XmlHandler& handler);

// The name of the first element in a document's start; empty if there is none.
std::string_view xml_root(std::string_view text);

}  // namespace mrgraph::formats
