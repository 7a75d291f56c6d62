#include "datasets/formats/xml.h"

#include <expat.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <vector>

#include "datasets/formats/limits.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

// The text has been turned into UTF-8 if it was wider, whatever its declaration says.
const char* forced_encoding(std::string_view head) {
  const std::string declaration = io::lower_case(head.substr(0, head.find('>')));
  return declaration.find("utf") != io::kNone || declaration.find("ucs") != io::kNone ? "UTF-8"
                                                                                      : nullptr;
}

int describe_encoding(void* /*data*/, const char* name, XML_Encoding* encoding) {
  if (!io::is_one_of(io::lower_case(name), "windows-1252 cp1252 latin1 latin-1 ascii"))
    return XML_STATUS_ERROR;
  constexpr std::u16string_view kFrom128 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  for (int byte = 0; byte < 256; ++byte)
    encoding->map[byte] = byte >= 128 && byte < 160 ? kFrom128[byte - 128] : byte;
  return XML_STATUS_OK;
}

class XmlParser {
 public:
  XmlParser(io::Lines& lines, XmlHandler& handler)
      : lines_(lines),
        handler_(handler),
        parser_(XML_ParserCreate(forced_encoding(lines.head_text())), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetUnknownEncodingHandler(parser_.get(), describe_encoding, nullptr);
    XML_SetElementHandler(parser_.get(), relay<&XmlParser::open>, relay<&XmlParser::close>);
    XML_SetCharacterDataHandler(parser_.get(), relay<&XmlParser::add_text>);
    XML_SetStartDoctypeDeclHandler(parser_.get(), relay<&XmlParser::check_doctype>);
    XML_SetSkippedEntityHandler(parser_.get(), relay<&XmlParser::refuse_entity>);
  }

  // expat starts an unfinished tag again with each block, so the blocks grow with that tag.
  void parse() {
    io::Stream& stream = lines_.stream();
    const std::string_view head = lines_.head_text();
    const std::string_view blank = head.substr(0, head.find_first_not_of(" \t\r\n"));
    first_line_ = static_cast<std::size_t>(std::ranges::count(blank, '\n'));
    stream.consume(blank.size());
    std::size_t fed = 0;
    std::size_t done = 0;
    for (bool last = false; !last;) {
      const std::string_view block = stream.peek(fed - done + 1);
      last = block.empty();
      if (XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()), last) !=
          XML_STATUS_OK) {
        fail(last);
      }
      stream.consume(block.size());
      fed += block.size();
      if (const XML_Index index = XML_GetCurrentByteIndex(parser_.get()); index >= 0)
        done = static_cast<std::size_t>(index);
      require_length(lines_, fed - done, "a tag or a comment");
    }
  }

 private:
  // No exception may pass through expat, which is C.
  template <auto kMember, class... Arguments>
  static void relay(void* data, Arguments... arguments) {
    XmlParser& self = *static_cast<XmlParser*>(data);
    if (self.failure_) return;
    try {
      (self.*kMember)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void locate() { lines_.set_number(first_line_ + XML_GetCurrentLineNumber(parser_.get())); }

  [[noreturn]] void fail(bool at_end) {
    if (failure_) std::rethrow_exception(failure_);
    const XML_Error error = XML_GetErrorCode(parser_.get());
    if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    locate();
    lines_.fail(at_end && depth_ > 0 ? "the file is cut short" : "the XML is faulty", ": ",
                XML_ErrorString(error), ", at column ",
                XML_GetCurrentColumnNumber(parser_.get()) + 1);
  }

  void open(const char* name, const char** attributes) {
    if (skipped_ == 0 || depth_ >= kMaxDepth) locate();
    require_depth(lines_, ++depth_);
    const XmlHandler::Content content =
        skipped_ > 0 ? XmlHandler::Content::kSkip : handler_.open({local_name(name), attributes});
    if (content == XmlHandler::Content::kSkip) {
      ++skipped_;
      return;
    }
    text_.clear();
    keeps_text_ = content == XmlHandler::Content::kAll;
  }

  void close(const char* /*name*/) {
    --depth_;
    if (skipped_ > 0) {
      --skipped_;
      return;
    }
    handler_.close(text_);
    text_.clear();
    keeps_text_ = false;
  }

  void add_text(const char* text, int length) {
    if (!keeps_text_ || skipped_ > 0) return;
    text_.append(text, static_cast<std::size_t>(length));
    require_length(lines_, text_.size(), "a value");
  }

  void check_doctype(const char* /*name*/, const char* /*system_id*/, const char* /*public_id*/,
                     int has_declarations) {
    if (has_declarations == 0) return;
    locate();
    lines_.fail("the DOCTYPE declares entities or defaults of its own, which mrgraph does not ",
                "expand; if you trust the file, xmllint --noent --dtdattr --dropdtd does");
  }

  void refuse_entity(const char* name, int /*is_parameter*/) {
    locate();
    lines_.fail("the entity ", io::quoted(name), " is external, and mrgraph reads no other file");
  }

  io::Lines& lines_;
  XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr failure_;
  std::size_t first_line_ = 0;
  std::size_t depth_ = 0;
  std::size_t skipped_ = 0;  // How many of the open elements.
  bool keeps_text_ = false;
  std::string text_;
};

}  // namespace

void parse_xml(io::Lines& lines, XmlHandler& handler) { XmlParser(lines, handler).parse(); }

std::string_view xml_root(std::string_view text) {
  if (!io::trim(text).starts_with('<')) return {};
  for (std::size_t at = 0; (at = text.find('<', at)) != io::kNone;) {
    const std::string_view rest = text.substr(++at);
    if (rest.starts_with("!--")) {
      at = text.find("-->", at);
    } else if (!rest.starts_with('?') && !rest.starts_with('!')) {
      return local_name(rest.substr(0, rest.find_first_of(" \t\r\n/>")));
    }
  }
  return {};
}

}  // namespace mrgraph::formats
