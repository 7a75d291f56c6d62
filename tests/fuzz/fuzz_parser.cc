// A libFuzzer target for the parser that MRGRAPH_FUZZ names: a format, or auto, co, nodes, ss, p2p,
// scen or places. Beyond not crashing, a graph that is read must survive being written and read
// again.
#include <lzma.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <fstream>

#include "mrgraph/datasets/places.h"
#include "mrgraph/datasets/read.h"
#include "mrgraph/datasets/write.h"
#include "tests/datasets/listing.h"

namespace mrgraph::test {
namespace {

std::string scratch(const char* name) { return io::cat("/dev/shm/mrgraph-fuzz-", getpid(), name); }

// A short file may declare billions of vertices, which is legal and only slow.
bool declares_a_large_graph(std::string_view text) {
  std::size_t digits = 0;
  for (std::size_t i = 0; i <= text.size(); ++i) {
    if (i < text.size() && std::isdigit(static_cast<unsigned char>(text[i])) != 0) {
      ++digits;
    } else if (i == text.size() || text[i] != 0) {
      if (digits > 4 && digits < 11) return true;
      digits =
          i + 1 < text.size() && (text[i] | 32) == 'e' && digits > 0 && text[i + 1] != '-' ? 4 : 0;
    }
  }
  return false;
}

// The input's length picks the options, so that the fuzzer reaches each of them.
ReadOptions options_for(FileFormat format, std::size_t length) {
  ReadOptions options{.format = format,
                      .undirected = length % 4 == 1,
                      .lenient = length % 2 == 1,
                      .directed = length % 4 == 3};
  options.on_note = [](const std::string&, const std::string&) {};
  if (length % 5 < 2) options.header = length % 5 == 0;
  if (length % 7 < 2) options.weight = length % 7 == 0 ? "none" : "weight";
  if (length % 11 == 0) options.separator = ';';
  if (length % 13 == 0) options.columns = {"2", "1"};
  options.on_warning = [](const std::string&) {};
  options.all_edge_columns = length % 3 == 0;
  options.zones = static_cast<Zones>(length / 2 % 5);
  options.zone_sources = {"1"};
  options.shapes = length % 2 == 0;
  if (format == FileFormat::kOsm) options.profile = static_cast<Profile>(length / 3 % 3);
  return options;
}

void read_graph_and_back(const std::string& path, const ReadOptions& options) {
  const auto file = read_any_graph(path, options);
  if (!file.ok() || formats::arc_count(*file) == 0) return;
  if (detail::IdAccess::table(formats::ids_of(*file)).starts > 0) return;
  const std::string copy = scratch(".mrg");
  if (!write_graph(copy, *file).ok() || listing(read_any_graph(copy)) != listing(file))
    std::abort();
  // GraphML cannot hold every name, and reads whole doubles back as integers.
  if (file->index() != 2 && write_graph(copy, *file, {FileFormat::kGraphMl}).ok() &&
      listing(read_any_graph(copy, {.format = FileFormat::kGraphMl})) != listing(file) &&
      formats::ids_of(*file).find("") == kNoVertex)
    std::abort();
  unlink(copy.c_str());
}

void fuzz(const std::string& parser, std::string bytes) {
  const FileFormat format = find_format(parser).value_or(FileFormat::kAuto);
  const bool has_sizes = format == FileFormat::kDimacs || format == FileFormat::kMatrixMarket ||
                         format == FileFormat::kMetis || format == FileFormat::kMovingAi ||
                         format == FileFormat::kEdgeList || format == FileFormat::kCsv ||
                         format == FileFormat::kTsv || format == FileFormat::kPajek ||
                         format == FileFormat::kTntp || parser == "auto";
  if (has_sizes && declares_a_large_graph(bytes)) return;
  if (format == FileFormat::kMrg &&
      bytes.size() > 8) {  // Past the checksum, to the checks behind it.
    const std::uint64_t sum =
        lzma_crc64(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size() - 8, 0);
    std::memcpy(&bytes[bytes.size() - 8], &sum, 8);
  }
  const std::string path = scratch("");
  std::ofstream(path, std::ios::binary) << bytes;
  const ReadOptions options = options_for(format, bytes.size());
  if (parser == "co" || parser == "nodes") {
    read_coordinates(path, VertexIds(3)).IgnoreError();
  } else if (parser == "ss") {
    read_vertices(path, VertexIds(3), options).IgnoreError();
  } else if (parser == "places") {
    const auto locate = [](Point point) { return Landing{0, point}; };
    read_places(path, VertexIds(3), locate, options).IgnoreError();
    read_place_pairs(path, VertexIds(3), locate, options).IgnoreError();
  } else if (parser == "p2p" || parser == "scen") {
    read_pairs(
        path,
        parser == "p2p" ? VertexIds(3) : detail::IdAccess::adopt({detail::IdKind::kCells, 9, 3}),
        options)
        .IgnoreError();
  } else {
    read_graph_and_back(path, options);
  }
  unlink(path.c_str());
}

}  // namespace
}  // namespace mrgraph::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const char* const parser = std::getenv("MRGRAPH_FUZZ");
  mrgraph::test::fuzz(parser != nullptr ? parser : "auto", std::string(data, data + size));
  return 0;
}
