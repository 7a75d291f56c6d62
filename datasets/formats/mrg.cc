// The binary .mrg form, laid out in docs/formats.md. A graph's arrays are used where the file is
// mapped. Opening reads them once: a checksum catches damage, and every index is checked besides.
#include <lzma.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>

#include "datasets/formats/arc_list.h"
#include "datasets/formats/formats.h"
#include "datasets/formats/mrg_edges.h"
#include "datasets/io/memory.h"
#include "datasets/maps/osm.h"

namespace mrgraph::formats {
namespace {

using detail::IdKind;

constexpr std::string_view kMagic = "\x89MRG\r\n\x1a\n";
constexpr std::uint32_t kPlainVersion = 1;
constexpr std::uint32_t kPreparedVersion = 2;  // It adds a hierarchy's order.
constexpr std::uint32_t kTaggedVersion = 3;    // It adds tagged sections, the order among them.
constexpr std::uint32_t kByteOrder = 0x01020304;
constexpr std::size_t kAlignment = 64;

struct Header {
  std::array<char, 8> magic;
  std::uint32_t byte_order;
  std::uint32_t version;
  std::uint32_t weight_type;  // The index in AnyGraphFile.
  IdKind id_kind;
  std::uint32_t geometry;  // 0 for no coordinates, else 1 + Geometry.
  std::uint32_t sections;  // Tagged ones.
  std::uint64_t vertices;
  std::uint64_t arcs;
  std::uint64_t id_base;
  std::uint64_t name_bytes;
};
static_assert(sizeof(Header) == kAlignment);

constexpr std::size_t padding(std::size_t size) { return -size % kAlignment; }
bool has_id_array(IdKind kind) { return kind == IdKind::kNumbers || kind == IdKind::kNames; }

std::uint64_t checksum(std::string_view bytes, std::uint64_t so_far = 0) {
  return lzma_crc64(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), so_far);
}

bool is_order(std::span<const Vertex> order) {
  std::vector<bool> seen(order.size());
  for (const Vertex vertex : order) {
    if (vertex >= order.size() || seen[vertex]) return false;
    seen[vertex] = true;
  }
  return true;
}

struct Image {
  std::string_view bytes;
  std::shared_ptr<const void> owner;
  bool mapped = false;
};

Image load(io::Stream& stream) {
  if (struct stat info{};
      stream.mappable_file() >= 0 && fstat(stream.mappable_file(), &info) == 0) {
    const auto size = static_cast<std::size_t>(info.st_size);
    void* const start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, stream.mappable_file(), 0);
    if (start == MAP_FAILED) io::fail_system(stream.name(), "map into memory");
    return {{static_cast<const char*>(start), size},
            {start, [size](void* at) { munmap(at, size); }},
            true};
  }
  auto copy = std::make_shared<detail::LargeVector<char>>();
  for (std::string_view part; !(part = stream.peek(1)).empty(); stream.consume(part.size())) {
    if (copy->size() + part.size() > copy->capacity())
      io::require_memory(stream.name(), 2 * copy->size());
    copy->insert(copy->end(), part.begin(), part.end());
  }
  return {{copy->data(), copy->size()}, copy};
}

class MrgReader {
 public:
  MrgReader(io::Stream& stream, const ReadOptions& options)
      : name_(stream.name()),
        options_(options),
        image_(load(stream)),
        rest_(image_.bytes),
        sections_(name_) {}

  AnyGraphFile read() {
    if (!rest_.starts_with(kMagic)) io::fail(name_, ": is no .mrg file");
    header_ = take<Header>(1)[0];
    require(header_.byte_order == kByteOrder, "its byte order is not this machine's");
    if (header_.version < kPlainVersion || header_.version > kTaggedVersion) {
      io::fail(name_, ": has .mrg version ", header_.version,
               ", and this mrgraph reads versions 1 to 3; the file is damaged or needs a newer "
               "release");
    }
    require(detail::check_size(header_.vertices, header_.arcs).ok() && header_.weight_type <= 2 &&
                header_.id_kind <= IdKind::kCells && header_.geometry <= 2,
            "its header is not valid");
    if (header_.weight_type == 0) return read_as<std::int32_t>();
    return header_.weight_type == 1 ? AnyGraphFile(read_as<std::int64_t>()) : read_as<double>();
  }

 private:
  void require(bool holds, std::string_view otherwise) const {
    sections_.require(holds, otherwise);
  }

  template <class T>
  std::span<const T> take(std::uint64_t count) {
    require(count <= rest_.size() / sizeof(T), "it is cut short");
    const std::span<const T> items(reinterpret_cast<const T*>(rest_.data()), count);
    const std::size_t size = items.size_bytes() + padding(items.size_bytes());
    require(size <= rest_.size(), "it is cut short");
    rest_.remove_prefix(size);
    return items;
  }

  void take_sections() {
    if (header_.version == kPreparedVersion) sections_.add("order", take<Vertex>(header_.vertices));
    for (std::size_t i = 0; header_.version == kTaggedVersion && i < header_.sections; ++i) {
      const SectionHead& head = take<SectionHead>(1)[0];
      sections_.add({head.tag.begin(), std::ranges::find(head.tag, '\0')}, take<char>(head.size));
    }
  }

  void require_checksum() const {
    std::uint64_t stored = 0;
    require(rest_.size() == sizeof stored,
            rest_.size() < sizeof stored ? "it is cut short" : "it is too long");
    std::memcpy(&stored, rest_.data(), sizeof stored);
    require(stored == checksum(image_.bytes.substr(0, image_.bytes.size() - sizeof stored)),
            "its checksum does not match");
  }

  template <FileWeight W>
  GraphFile<W> read_as() {
    const std::size_t n = header_.vertices;
    const auto first = take<ArcIndex>(n + 1);
    const auto arcs = take<OutArc<W>>(header_.arcs + detail::kArcStride);
    const auto numbers = take<std::uint64_t>(has_id_array(header_.id_kind) ? n : 0);
    const auto names = take<char>(header_.name_bytes);
    const auto points = take<Point>(header_.geometry != 0 ? n : 0);
    take_sections();
    require_checksum();
    if (sections_.has("osm")) options_ = maps::for_a_map(options_);

    const detail::IdTable ids{
        header_.id_kind, n, header_.id_base, numbers, {names.data(), names.size()}, image_.owner};
    check_ids(ids);
    StoredEdges edges;
    if (options_.edges) edges = take_edge_sections(sections_, header_.arcs, options_);
    GraphFile<W> file{.graph = graph_of<W>({first, arcs.first(header_.arcs), image_.owner}, edges),
                      .ids = detail::IdAccess::adopt(ids),
                      .edges = std::move(edges.data)};
    require(detail::CsrAccess::profile(file.graph).usable.ok(), "a weight is not finite");
    if (!detail::CsrAccess::profile(file.graph).non_negative.ok())
      file.weight_status = first_negative(file);
    if (header_.geometry != 0 && options_.coordinates) {
      require(std::ranges::all_of(points,
                                  [](Point p) { return std::isfinite(p.x) && std::isfinite(p.y); }),
              "a coordinate is not finite");
      file.coordinates = {{points.begin(), points.end()},
                          static_cast<Geometry>(header_.geometry - 1)};
    }
    const auto order = sections_.take<Vertex>("order");
    file.order.assign(order.begin(), order.end());
    require(order.empty() || (order.size() == n && is_order(order)),
            "its order does not have each vertex once");
    file.streets = maps::take_street_sections(sections_, file.edges.count, options_);
    sections_.require_all_understood();
    release(std::as_bytes(points));
    for (const auto& section : sections_.all()) release(std::as_bytes(section.bytes));
    return file;
  }

  template <FileWeight W>
  CsrGraph<W> graph_of(detail::CsrRows<W> rows, const StoredEdges& edges) const {
    require(rows.first.front() == 0 && rows.first.back() == rows.arcs.size() &&
                std::ranges::is_sorted(rows.first),
            "its rows are out of order");
    Vertex highest = 0;
    for (const OutArc<W>& arc : rows.arcs) highest = std::max(highest, arc.head);
    require(rows.arcs.empty() || highest < header_.vertices, "an arc leaves the graph");
    const std::span<const EdgeIndex> of_arc = edges.of_arc;
    detail::MappedRows<W> mapped{rows, {}};
    if (options_.undirected) {
      require_room(name_, header_.vertices, 2 * header_.arcs);
      mapped = detail::sort_into_mapped_rows<W>(header_.vertices, edges.data.count, [&](auto add) {
        for (Vertex from = 0, i = 0; from < header_.vertices; ++from) {
          for (const OutArc<W>& arc : rows.row(from)) {
            const EdgeIndex edge = of_arc.empty() ? i++ : of_arc[i++];
            add(from, arc.head, arc.weight, edge);
            if (arc.head != from) add(arc.head, from, arc.weight, edge);
          }
        }
      });
    } else {
      mapped.edges =
          detail::EdgeMap(edges.data.count, detail::EdgeTable{{of_arc.begin(), of_arc.end()}});
    }
    if (!options_.edges) mapped.edges = {};
    return detail::CsrAccess::adopt(std::move(mapped));
  }

  void check_ids(const detail::IdTable& ids) const {
    bool valid = std::ranges::adjacent_find(ids.numbers, std::greater_equal()) == ids.numbers.end();
    if (ids.kind == IdKind::kConsecutive)
      valid = ids.count == 0 || ids.base + (ids.count - 1) >= ids.base;
    if (ids.kind == IdKind::kCells) valid = ids.base > 0 && ids.count % ids.base == 0;
    if (ids.kind == IdKind::kNames && ids.count > 0) {
      valid = valid && ids.numbers.back() == ids.text.size();
      for (std::size_t i = 0; valid && i < ids.count; ++i) {
        valid = (i == 0 || ids.name(i - 1) < ids.name(i)) && io::is_utf8(ids.name(i));
      }
    }
    require(valid, "its ids are not valid");
  }

  template <FileWeight W>
  absl::Status first_negative(const GraphFile<W>& file) const {
    const auto arcs = detail::CsrAccess::rows(file.graph).arcs;
    const auto at = std::ranges::find_if(arcs, [](OutArc<W> arc) { return arc.weight < 0; });
    const auto [tail, head, weight] = file.graph.arc(static_cast<ArcIndex>(at - arcs.begin()));
    return detail::weight_error(
        io::cat(name_, ": negative weight: the arc from ", io::quoted(file.ids.name(tail)), " to ",
                io::quoted(file.ids.name(head))),
        weight);
  }

  // Gives back the pages of a section that is not read again.
  void release(std::span<const std::byte> section) const {
    constexpr std::size_t kPage = std::size_t{1} << 16;
    if (!image_.mapped || section.size() < 2 * kPage) return;
    section = section.subspan(-reinterpret_cast<std::uintptr_t>(section.data()) % kPage);
    madvise(const_cast<std::byte*>(section.data()), section.size() / kPage * kPage, MADV_DONTNEED);
  }

  std::string name_;
  ReadOptions options_;
  Image image_;
  std::string_view rest_;
  MrgSections sections_;
  Header header_{};
};

class MrgWriter {
 public:
  explicit MrgWriter(io::Output& output) : output_(output) {}

  template <FileWeight W>
  void write(const GraphFile<W>& file, std::size_t weight_type, MrgSections sections) {
    // The oldest version that holds the file, so that older releases open what they can.
    const bool is_tagged = !sections.all().empty();
    if (is_tagged && !file.order.empty()) sections.add("order", file.order);
    const detail::IdTable& ids = detail::IdAccess::table(file.ids);
    const detail::CsrRows<W>& rows = detail::CsrAccess::rows(file.graph);
    Header header{
        {},
        kByteOrder,
        is_tagged ? kTaggedVersion : (file.order.empty() ? kPlainVersion : kPreparedVersion),
        static_cast<std::uint32_t>(weight_type),
        ids.kind,
        file.coordinates ? 1 + static_cast<std::uint32_t>(file.coordinates->geometry) : 0,
        static_cast<std::uint32_t>(sections.all().size()),
        ids.count,
        rows.arcs.size(),
        ids.base,
        ids.text.size()};
    std::ranges::copy(kMagic, header.magic.begin());
    put_section(std::span(&header, 1));
    put_section(rows.first);
    put_arcs(rows.arcs);
    put_section(ids.numbers);
    put_section(std::span(ids.text));
    if (file.coordinates) put_section(std::span(file.coordinates->points));
    if (!is_tagged) put_section(std::span(file.order));
    for (const auto& section : sections.all()) {
      SectionHead head{{}, section.bytes.size()};
      section.tag.copy(head.tag.data(), head.tag.size());
      put_section(std::span(&head, 1));
      put_section(section.bytes);
    }
    output_.write({reinterpret_cast<const char*>(&checksum_), sizeof checksum_});
  }

 private:
  void put(std::string_view bytes) {
    checksum_ = checksum(bytes, checksum_);
    size_ += bytes.size();
    output_.write(bytes);
  }

  template <class T, std::size_t Extent>
  void put_section(std::span<T, Extent> items) {
    if (!items.empty()) put({reinterpret_cast<const char*>(items.data()), items.size_bytes()});
    put(std::string(padding(size_), '\0'));
  }

  // Field by field, so that the gap before a 64-bit weight holds zeros.
  template <FileWeight W>
  void put_arcs(std::span<const OutArc<W>> arcs) {
    for (std::string block; !arcs.empty(); put(block)) {
      const std::size_t count = std::min<std::size_t>(arcs.size(), 4096);
      block.assign(count * sizeof(OutArc<W>), '\0');
      for (std::size_t i = 0; i < count; ++i) {
        std::memcpy(&block[i * sizeof(OutArc<W>)], &arcs[i].head, sizeof(Vertex));
        std::memcpy(&block[i * sizeof(OutArc<W>) + sizeof(W)], &arcs[i].weight, sizeof(W));
      }
      arcs = arcs.subspan(count);
    }
    const std::array<char, detail::kArcStride * sizeof(OutArc<W>)> spare{};
    put_section(std::span(spare));
  }

  io::Output& output_;
  std::uint64_t checksum_ = 0;
  std::size_t size_ = 0;
};

}  // namespace

bool is_mrg(io::Stream& bytes) {
  return bytes.peek(kMagic.size()).starts_with(kMagic.substr(0, 4));
}

AnyGraphFile read_mrg(io::Stream& bytes, const ReadOptions& options) {
  return MrgReader(bytes, options).read();
}

void write_mrg(const AnyGraphFile& any, Writer& writer) {
  if (std::endian::native != std::endian::little)
    io::fail(writer.path(), ": .mrg needs a little-endian machine");
  std::visit(
      [&](const auto& file) {
        if (!file.order.empty() && (file.order.size() != file.ids.size() || !is_order(file.order)))
          io::fail(writer.path(), ": the order does not have each of the graph's vertices once");
        MrgSections sections(writer.path());
        add_edge_sections(
            file.edges, file.graph.arc_count(),
            [&](ArcIndex arc) { return file.graph.edge_of(arc); }, sections);
        maps::add_street_sections(file.streets, file.edges.count, sections);
        MrgWriter(writer.output()).write(file, any.index(), std::move(sections));
      },
      any);
}

}  // namespace mrgraph::formats
