// The named values of a file's edges, and the choice of the weight among them. That choice must
// wait for the end of the file, so each attribute that could win is kept, at 16 bytes per value.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "datasets/formats/edge_collector.h"
#include "datasets/io/number_reader.h"

namespace mrgraph::formats {

struct EdgeAttribute {
  struct Value {
    enum class Kind : std::uint8_t { kWhole, kReal, kGap, kInfinite };

    EdgeIndex edge = 0;
    Kind kind = Kind::kGap;
    std::uint64_t bits = 0;

    io::Number number() const;
  };

  EdgeAttribute(const io::Lines& lines, std::string own_name)
      : name(std::move(own_name)), numbers(lines, "weight") {}

  std::string name;
  io::NumberReader numbers;
  bool is_kept = false;  // In `values`, as it may be the weight.
  bool is_id = false;
  bool has_numbers = false;
  std::deque<Value> values;  // By ascending edge.
  std::optional<Value> otherwise;
  std::string fault;  // Why it cannot be the weight.

  std::optional<EdgeCollector::Column> column;
  std::string default_text;
  std::string last_text;
  std::uint64_t next_edge = 0;  // The one behind the last that has a value.
};

class EdgeAttributes {
 public:
  EdgeAttributes(const io::Lines& lines, EdgeCollector& collector)
      : lines_(lines), collector_(collector) {}

  // For a format which says that an edge without a "weight" has 1.
  void imply_weight() { implies_weight_ = true; }
  bool implies_weight() const { return implies_weight_; }

  // Edges come in ascending order. Of a number, the edge gets that share. Returns whether the
  // options ask for this attribute, as the weight or as a column.
  bool set(EdgeIndex edge, std::string_view name, std::string_view text, double share = 1);
  void set_default(std::string_view name, std::string_view text);
  void set_all_to_zero(EdgeIndex edge);

  // The length that the reader has measured. It is the weight if nothing else could be, or with
  // `wins` unless the options name another.
  void set_length(EdgeIndex edge, std::string_view name, double length, bool wins);

  // Null for weight 1. Fails, and lists the attributes, if the weight is unclear or not there.
  EdgeAttribute* finish(std::uint64_t edges);

  // For on_note.
  std::string names_but(const EdgeAttribute* weight) const;

 private:
  EdgeAttribute& find(std::string_view name);
  EdgeAttribute::Value parse(EdgeAttribute& attribute, std::string_view text, double share) const;
  void collect_defaults(EdgeAttribute& attribute, std::uint64_t until);
  EdgeAttribute* named_weight();
  EdgeAttribute* guess_weight();
  std::string choices() const;
  std::optional<std::string> reverse_fault(const std::string& name) const;
  void require_no_reverse(const std::string& name) const;

  const io::Lines& lines_;
  EdgeCollector& collector_;
  std::deque<EdgeAttribute> attributes_;
  absl::flat_hash_map<std::string, EdgeAttribute*> by_name_;
  EdgeAttribute* length_ = nullptr;
  bool length_wins_ = false;
  bool implies_weight_ = false;
};

}  // namespace mrgraph::formats
