#include "datasets/formats/attribute_text.h"

#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

// The place of the first `mark` outside quotes and brackets, or the text's size.
std::size_t find_outermost(std::string_view text, char mark) {
  int depth = 0;
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (quote != 0) {
      if (c == '\\') ++i;
      if (c == quote) quote = 0;
    } else if (c == mark && depth == 0) {
      return i;
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else {
      depth += (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
    }
  }
  return text.size();
}

std::string_view unwrapped(std::string_view text) {
  text = io::trim(text);
  if (const std::size_t open = text.find('(');
      text.starts_with("np.") && text.ends_with(')') && open != io::kNone) {
    text = text.substr(open + 1, text.size() - open - 2);
  }
  const bool quoted =
      text.size() > 1 && text.front() == text.back() && (text[0] == '\'' || text[0] == '"');
  return quoted ? text.substr(1, text.size() - 2) : text;
}

}  // namespace

std::optional<std::vector<Attribute>> parse_attributes(std::string_view text) {
  text = io::trim(text);
  if (!text.starts_with('{') || !text.ends_with('}')) return std::nullopt;
  text = io::trim(text.substr(1, text.size() - 2));
  std::vector<Attribute> attributes;
  while (!text.empty()) {
    const std::string_view item = text.substr(0, find_outermost(text, ','));
    const std::size_t colon = find_outermost(item, ':');
    if (colon == item.size()) return std::nullopt;
    attributes.push_back({unwrapped(item.substr(0, colon)), unwrapped(item.substr(colon + 1))});
    text = text.substr(item.size() + (item.size() < text.size() ? 1 : 0));
  }
  return attributes;
}

}  // namespace mrgraph::formats
