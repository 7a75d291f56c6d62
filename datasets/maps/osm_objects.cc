// libosmium's decoders are driven directly. Its Reader would start three threads, open the file by
// itself, hand a name such as "http:x" to curl, and take stray bytes or zeros for a PBF file's end.
#include "datasets/maps/osm_objects.h"

#include <algorithm>
#include <future>
#include <osmium/io/detail/pbf_decoder.hpp>
#include <osmium/io/detail/xml_input_format.hpp>
#include <string>
#include <vector>

#include "datasets/io/failure.h"

namespace mrgraph::maps {
namespace {

namespace decoding = osmium::io::detail;

constexpr auto kNodesAndWays = osmium::osm_entity_bits::node | osmium::osm_entity_bits::way;

// Hands the objects in libosmium's buffers to a visitor.
class Unpacker {
 public:
  Unpacker(const std::string& file, OsmVisitor& visitor) : file_(file), visitor_(visitor) {}

  void unpack(osmium::memory::Buffer buffer) {
    while (buffer.has_nested_buffers()) unpack_flat(*buffer.get_last_nested());
    unpack_flat(buffer);
  }

  void require_snapshot(bool has_versions) const {
    if (!has_versions) return;
    io::fail(file_, ": holds OpenStreetMap's history or changes, not a map at one time; ",
             "'osmium time-filter' or 'osmium apply-changes' makes one");
  }

 private:
  void unpack_flat(const osmium::memory::Buffer& buffer) {
    for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
      const std::pair identity(object.type(), object.id());
      require_snapshot(identity == last_ && object.version() != last_version_ &&
                       object.version() != 0 && last_version_ != 0);
      last_ = identity;
      last_version_ = object.version();
      if (!object.visible()) continue;
      tags_.clear();
      for (const auto& list : object.subitems<osmium::TagList>()) add_tags(list);
      if (object.type() == osmium::item_type::node) {
        add_node(object.id(), static_cast<const osmium::Node&>(object).location(), {tags_});
      } else {
        add_way(object);
      }
    }
  }

  void add_node(std::int64_t id, osmium::Location location, Tags tags) {
    if (!location.valid()) io::fail(file_, ": node ", id, " has no position on the globe");
    visitor_.node(id, {location.x(), location.y()}, tags);
  }

  // In XML, tags may stand between a way's nodes, which then come in several lists.
  void add_way(const osmium::OSMObject& way) {
    nodes_.clear();
    for (const auto& list : way.subitems<osmium::WayNodeList>()) {
      for (const osmium::NodeRef& node : list) {
        nodes_.push_back(node.ref());
        if (node.location().valid()) add_node(node.ref(), node.location(), {});
      }
    }
    visitor_.way(way.id(), nodes_, {tags_});
  }

  // The list's own iterator runs past its end if a damaged text holds a zero byte.
  void add_tags(const osmium::TagList& list) {
    std::string_view rest(reinterpret_cast<const char*>(list.data()), list.byte_size());
    rest.remove_prefix(sizeof list);
    const auto take = [&] {
      const std::size_t end = rest.find('\0');
      if (end == std::string_view::npos) throw osmium::io_error("a tag holds a zero byte");
      return std::exchange(rest, rest.substr(end + 1)).substr(0, end);
    };
    while (!rest.empty()) {
      const std::string_view key = take();
      tags_.emplace_back(key, take());
    }
  }

  const std::string& file_;
  OsmVisitor& visitor_;
  std::vector<std::pair<std::string_view, std::string_view>> tags_;
  std::vector<std::int64_t> nodes_;
  std::pair<osmium::item_type, std::int64_t> last_ = {};
  osmium::object_version_type last_version_ = 0;
};

// Runs a decoder, and words what it throws. `place()` says where it was.
template <class Place, class Work>
void decode(const io::Stream& bytes, Place place, Work work) {
  try {
    work();
  } catch (const io::Failure&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    const auto* const xml = dynamic_cast<const osmium::xml_error*>(&error);
    const bool has_line = xml != nullptr && xml->line != 0;
    io::fail(
        bytes.name(), has_line ? io::cat(":", xml->line) : place(),
        ": cannot read this OpenStreetMap file: ",
        io::printable(std::string(has_line ? xml->error_string : error.what()).substr(0, 200)));
  }
}

// A block is the size of its header, the header, and data of the size that the header gives.
void read_pbf(io::Stream& bytes, Unpacker& unpacker) {
  std::uint64_t offset = 0;
  std::uint64_t block = 0;
  const auto take = [&](std::uint64_t size, std::uint64_t most) {
    if (size == 0 || size > most) throw osmium::io_error("the block has an impossible size");
    std::string part(bytes.peek(size).substr(0, size));
    if (part.size() < size) throw osmium::io_error("it is cut short");
    bytes.consume(size);
    offset += size;
    return part;
  };
  const auto read_block = [&] {
    std::uint64_t size = 0;
    for (const char byte : take(4, 4)) size = size << 8 | static_cast<unsigned char>(byte);
    const std::string header = take(size, decoding::max_blob_header_size);
    std::string type;
    size = 0;
    using protozero::pbf_wire_type;
    for (protozero::pbf_reader fields(header); fields.next();) {
      if (fields.tag() == 1 && fields.wire_type() == pbf_wire_type::length_delimited) {
        type = fields.get_string();
      } else if (fields.tag() == 3 && fields.wire_type() == pbf_wire_type::varint) {
        size = fields.get_uint64();
      } else {
        fields.skip();
      }
    }
    std::string data = take(size, decoding::max_uncompressed_blob_size);
    if (type == "OSMHeader") {
      unpacker.require_snapshot(decoding::decode_header(data).has_multiple_object_versions());
    } else if (type == "OSMData") {
      unpacker.unpack(decoding::PBFDataBlobDecoder(std::move(data), kNodesAndWays,
                                                   osmium::io::read_meta::no)());
    } else {
      throw osmium::io_error("the block is of an unknown kind");
    }
  };
  for (; !bytes.peek(1).empty(); block = offset)
    decode(
        bytes, [&] { return io::cat(", block at byte ", block); }, read_block);
}

// The parser takes its text from a queue of futures. These are deferred, so each reads its piece,
// and unpacks what has been parsed so far, when the parser asks for it.
class XmlFeed {
 public:
  XmlFeed(io::Stream& bytes, Unpacker& unpacker) : bytes_(bytes), unpacker_(unpacker) {}

  void run() {
    osmium::thread::Pool unused(1);
    std::promise<osmium::io::Header> header;
    decoding::parser_arguments arguments{unused,
                                         -1,
                                         input_,
                                         output_,
                                         header,
                                         nullptr,
                                         kNodesAndWays,
                                         osmium::io::read_meta::no,
                                         osmium::io::buffers_type::any,
                                         false};
    offer_piece();
    const auto place = [&] { return io::cat(", lines ", first_line_, " to ", last_line_); };
    decode(bytes_, place, [&] {
      decoding::XMLParser(arguments).run();
      unpack_parsed();
      unpacker_.require_snapshot(header.get_future().get().has_multiple_object_versions());
    });
    // Overpass ends a download that it has given up on as if it were whole.
    const std::size_t remark = tail_.find("<remark>");
    if (remark != std::string::npos && tail_.find("error", remark) != std::string::npos) {
      io::fail(bytes_.name(), ": the download is incomplete, as its last lines say: ",
               io::quoted(io::trim(std::string_view(tail_).substr(remark + 8))));
    }
  }

 private:
  static constexpr std::size_t kPiece = 1 << 14;
  static constexpr std::size_t kTail = 1 << 10;

  void offer_piece() {
    input_.push(std::async(std::launch::deferred, [this] { return next_piece(); }));
  }

  std::string next_piece() {
    unpack_parsed();
    std::string piece(bytes_.peek(1).substr(0, kPiece));
    if (piece.empty()) return piece;
    bytes_.consume(piece.size());
    first_line_ = last_line_;
    last_line_ += static_cast<std::size_t>(std::ranges::count(piece, '\n'));
    tail_ += piece;
    tail_.erase(0, tail_.size() - std::min(tail_.size(), kTail));
    offer_piece();
    return piece;
  }

  void unpack_parsed() {
    for (std::future<osmium::memory::Buffer> parsed; output_.try_pop(parsed);)
      unpacker_.unpack(parsed.get());
  }

  io::Stream& bytes_;
  Unpacker& unpacker_;
  decoding::future_string_queue_type input_;
  decoding::future_buffer_queue_type output_;
  std::size_t first_line_ = 1;  // Of the piece being parsed.
  std::size_t last_line_ = 1;
  std::string tail_;
};

}  // namespace

bool is_osm_pbf(io::Stream& bytes) {
  const std::string_view head = bytes.peek(15);
  return head.size() >= 15 && head[0] == '\0' && head.substr(4, 11) == "\n\tOSMHeader";
}

void visit_osm(io::Stream& bytes, OsmVisitor& visitor) {
  Unpacker unpacker(bytes.name(), visitor);
  is_osm_pbf(bytes) ? read_pbf(bytes, unpacker) : XmlFeed(bytes, unpacker).run();
}

}  // namespace mrgraph::maps
