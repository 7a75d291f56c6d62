// The net files of Transportation Networks for Research. The nodes below <FIRST THRU NODE> are
// zones, where a path may start or end but not pass. No plain graph can say that, so the arcs at
// the zones are laid out for the searches that ReadOptions::zones announces.
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <set>

#include "datasets/formats/formats.h"
#include "datasets/formats/limits.h"
#include "datasets/formats/network.h"
#include "datasets/io/fields.h"

namespace mrgraph::formats {
namespace {

// Added to a zone's number for the vertex where its paths start, which so sorts behind all others.
constexpr std::uint64_t kStartOffset = std::uint64_t{1} << 63;

// Older files have headers such as "Free Flow Time (min)".
std::string usual_tntp_name(std::string_view name) {
  const std::string bare = bare_name(name);
  if (bare.starts_with("freeflowtime") || bare.starts_with("fft") || bare == "ftime")
    return "free_flow_time";
  for (const char* usual : {"capacity", "length", "speed", "toll"}) {
    if (bare == usual || bare_name(name.substr(0, name.find('('))) == usual) return usual;
  }
  return io::lower_case(name);
}

class TntpReader {
 public:
  explicit TntpReader(io::Lines& lines)
      : lines_(lines), rule_(lines.options().zones), network_(lines) {
    for (const std::string& id : lines.options().zone_sources)
      sources_.insert(io::parse_count(id).value_or(kStartOffset));
  }

  AnyGraphFile read() && {
    for (std::string_view line; lines_.next(line);) {
      line = io::trim(line);
      if (line.starts_with('<')) {
        read_tag(line);
      } else if (line.starts_with('~')) {
        // The last comment that could name the columns.
        if (links_ == 0 && bare_name(line).find("length") != io::kNone) header_ = line.substr(1);
      } else if (const std::size_t end = line.find(';'); end != 0 && !line.empty()) {
        if (end != io::kNone && io::starts_with_digit(io::trim(line.substr(end + 1))))
          lines_.fail("a semicolon ends a link, and more numbers follow this one");
        read_link(line.substr(0, end));
      }
    }
    if (!declared_links_ && links_ == 0) io::fail(lines_.name(), ": holds no graph");
    if (declared_links_) lines_.check_count(*declared_links_, links_, "links");
    if (highest_ <= declared_nodes_) {
      network_.require_vertices(declared_nodes_);
      for (std::uint64_t node = 1; node <= declared_nodes_; ++node) meet(node);
    }
    return finish();
  }

 private:
  void read_tag(std::string_view line) {
    const std::size_t end = std::min(line.find('>'), line.size() - 1);
    const std::string name = bare_name(line.substr(0, end));
    const std::string_view value = io::trim(line.substr(end + 1, line.find('~') - end - 1));
    const auto count = [&] { return lines_.count(value, line.substr(0, end + 1)); };
    if (links_ > 0) lines_.fail("the metadata must come before the links");
    if (name == "totalodflow") lines_.fail("this is a TNTP file of trips; give the net file");
    if (name == "numberofnodes") declared_nodes_ = count();
    if (name == "numberoflinks") declared_links_ = count();
    if (name == "firstthrunode" || name == "firstthroughnode")
      first_thru_ = std::min(count(), kStartOffset);
  }

  // By the comment above them if that has a name for each, or else in the format's usual order.
  void name_columns() {
    const std::string header =
        absl::StrReplaceAll(header_.substr(0, header_.find(';')), {{"  ", "\t"}});
    const bool is_laid_out = header_.ends_with(';') || header_.find('\t') != io::kNone;
    for (const char* separators : {"\t", " \t"}) {
      names_.clear();
      for (const auto name :
           absl::StrSplit(header, absl::ByAnyChar(separators), absl::SkipWhitespace())) {
        names_.push_back(usual_tntp_name(io::trim({name.data(), name.size()})));
      }
      if (names_.size() == fields_.size() && (is_laid_out || !find_ends(names_).empty())) return;
    }
    names_ = {"init_node", "term_node", "capacity", "length", "free_flow_time",
              "b",         "power",     "speed",    "toll",   "link_type"};
    while (names_.size() < fields_.size()) names_.push_back(io::cat("column_", names_.size() + 1));
    names_.resize(fields_.size());
  }

  bool has_zones() const { return first_thru_ > 1 && rule_ != Zones::kOpen; }
  bool is_zone(std::uint64_t node) const { return has_zones() && node < first_thru_; }
  bool is_closed(std::uint64_t node) const { return is_zone(node) && !sources_.contains(node); }

  Vertex meet(std::uint64_t node) {
    if (rule_ == Zones::kSplit && is_zone(node)) zones_.insert(node);
    return network_.meet(io::to_text(node));
  }

  void require_rule() const {
    if (!has_zones() || (rule_ != Zones::kRefused && !lines_.options().undirected)) return;
    io::fail(lines_.name(), ": nodes 1 to ", first_thru_ - 1, " are zones, which a path may not ",
             "pass through. ",
             rule_ == Zones::kRefused
                 ? "route, sssp and matrix keep that rule when given this file and ids, as does "
                   "ReadOptions::zones; here it would be lost"
                 : "That rule is not kept with --undirected",
             ". --through-zones drops it");
  }

  void read_link(std::string_view row) {
    if (!fields_.split(row, ' ') || fields_.size() < 2)
      lines_.fail("expected a link, found ", io::quoted(row));
    const std::uint64_t from = lines_.count(fields_[0], "the node");
    const std::uint64_t to = lines_.count(fields_[1], "the node");
    if (links_++ == 0) {
      if (fields_.size() > kMaxAttributes)
        lines_.fail("the link has more columns than the limit of ", kMaxAttributes);
      require_rule();
      name_columns();
    }
    if (fields_.size() != names_.size())
      lines_.fail("expected ", names_.size(), " columns, found ", fields_.size());
    highest_ = std::max({highest_, from, to});
    if (highest_ >= kStartOffset) lines_.fail("the node ", highest_, " is too large");
    Vertex tail = meet(from);
    const Vertex head = meet(to);
    if (rule_ == Zones::kSplit && is_zone(from)) tail = meet(kStartOffset + from);
    const bool closed = (rule_ == Zones::kFromSources && is_closed(from)) ||
                        (rule_ == Zones::kToSources && is_closed(to));
    network_.add_edge(tail, head, closed ? Runs::kNowhere : Runs::kForward);
    for (std::size_t i = 2; i < names_.size(); ++i) network_.set(names_[i], fields_[i]);
  }

  AnyGraphFile finish() {
    for (const std::uint64_t zone : zones_) {
      const Vertex start = network_.meet(io::to_text(kStartOffset + zone));
      network_.add_free_arc(start, network_.meet(io::to_text(zone)));
    }
    AnyGraphFile any = std::move(network_).finish("TNTP");
    if (first_thru_ > 1) lines_.note("zones", io::cat("1 to ", first_thru_ - 1));
    if (zones_.empty()) return any;
    detail::IdTable table = detail::IdAccess::table(ids_of(any));
    table.starts = zones_.size();
    table.count -= table.starts;
    table.numbers = table.numbers.first(table.count);
    std::visit([&](auto& file) { file.ids = detail::IdAccess::adopt(table); }, any);
    return any;
  }

  io::Lines& lines_;
  const Zones rule_;
  Network network_;
  io::Fields fields_;
  std::string header_;
  Texts names_;
  std::set<std::uint64_t> sources_;
  std::set<std::uint64_t> zones_;  // Those that are split.
  std::uint64_t declared_nodes_ = 0;
  std::optional<std::uint64_t> declared_links_;
  std::uint64_t first_thru_ = 1;
  std::uint64_t links_ = 0;
  std::uint64_t highest_ = 0;
};

}  // namespace

AnyGraphFile read_tntp(io::Lines& lines) { return TntpReader(lines).read(); }

}  // namespace mrgraph::formats
