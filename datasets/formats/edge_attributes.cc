#include "datasets/formats/edge_attributes.h"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include "datasets/formats/directions.h"
#include "datasets/formats/limits.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

using Value = EdgeAttribute::Value;

constexpr std::size_t kMostListed = 12;

bool is_usual_weight(std::string_view name) { return role_of(name) == Role::kWeight; }

bool sounds_like_a_weight(std::string_view name) {
  return is_usual_weight(name) || names_a_measure(name) ||
         io::is_one_of(bare_name(name), "value time delay");
}

// A number that is neither the edge's id, nor one of its ends, nor its direction.
bool could_be_a_weight(const EdgeAttribute& attribute) {
  return attribute.has_numbers && !names_a_key(attribute.name) &&
         !names_a_direction(attribute.name) &&
         role_of(attribute.name).value_or(Role::kWeight) == Role::kWeight;
}

Value value_of_real(double real) {
  if (std::abs(real) < 0x1p53 && real == std::floor(real))
    return {0, Value::Kind::kWhole, std::bit_cast<std::uint64_t>(static_cast<std::int64_t>(real))};
  return {0, Value::Kind::kReal, std::bit_cast<std::uint64_t>(real)};
}

}  // namespace

io::Number EdgeAttribute::Value::number() const {
  if (kind == Kind::kWhole) return std::bit_cast<std::int64_t>(bits);
  return std::bit_cast<double>(bits);
}

EdgeAttribute& EdgeAttributes::find(std::string_view name) {
  const absl::string_view key(name.data(), name.size());
  if (const auto at = by_name_.find(key); at != by_name_.end()) return *at->second;
  if (attributes_.size() == kMaxAttributes)
    lines_.fail("the edges have more attributes than the limit of ", kMaxAttributes);
  EdgeAttribute& attribute = attributes_.emplace_back(lines_, std::string(name));
  const std::string& wanted = lines_.options().weight;
  attribute.is_kept = wanted.empty()
                          ? sounds_like_a_weight(name)
                          : wanted != "none" && io::lower_case(wanted) == io::lower_case(name);
  attribute.is_id = io::is_one_of(bare_name(name), "id edgeid linkid fid");
  attribute.column = collector_.add_column(name);
  if (name == "weight" && implies_weight_) attribute.default_text = "1";
  by_name_.emplace(key, &attribute);
  return attribute;
}

// A fault is kept for later, since another attribute may turn out to be the weight.
Value EdgeAttributes::parse(EdgeAttribute& attribute, std::string_view text, double share) const {
  if (!attribute.fault.empty()) return {};
  if (!io::starts_with_digit(text)) {
    if (io::is_infinity(text)) return {0, Value::Kind::kInfinite};
    if (io::is_gap(text)) return {};
  }
  try {
    const io::Number number = attribute.numbers.read(text);
    const auto* whole = std::get_if<std::int64_t>(&number);
    if (whole == nullptr || share != 1) return value_of_real(io::to_double(number) * share);
    return {0, Value::Kind::kWhole, std::bit_cast<std::uint64_t>(*whole)};
  } catch (const io::Failure& failure) {
    attribute.fault = io::cat(failure.what(), ", in ", io::quoted(attribute.name));
    return {};
  }
}

void EdgeAttributes::collect_defaults(EdgeAttribute& attribute, std::uint64_t until) {
  if (!attribute.column || attribute.default_text.empty()) return;
  for (std::uint64_t edge = attribute.next_edge; edge < until; ++edge)
    collector_.set(*attribute.column, edge, attribute.default_text);
}

bool EdgeAttributes::set(EdgeIndex edge, std::string_view name, std::string_view text,
                         double share) {
  EdgeAttribute& attribute = find(name);
  text = io::trim(text);
  attribute.has_numbers = attribute.has_numbers || (text.size() < 100 && io::looks_numeric(text));
  if (attribute.is_id) collector_.set_id(edge, text);
  if (!attribute.is_kept && !attribute.column) return false;
  if (edge < attribute.next_edge) {
    const auto number = io::parse_exactly<double>(text);
    if (number && number == io::parse_exactly<double>(attribute.last_text)) return false;
    const std::string message =
        io::cat(lines_.place(), ": the edge has several values of ", io::quoted(name));
    if (attribute.fault.empty()) attribute.fault = message;
    if (attribute.column) collector_.reject(*attribute.column, message);
    return false;
  }
  collect_defaults(attribute, edge);
  attribute.next_edge = std::uint64_t{edge} + 1;
  attribute.last_text = text;
  if (attribute.is_kept) attribute.values.emplace_back(parse(attribute, text, share)).edge = edge;
  const bool is_chosen =
      attribute.is_kept && attribute.fault.empty() && !lines_.options().weight.empty();
  if (!attribute.column) return is_chosen;
  const auto number = share == 1 ? std::nullopt : io::parse_exactly<double>(text);
  number ? collector_.set(*attribute.column, edge, *number * share)
         : collector_.set(*attribute.column, edge, text);
  return is_chosen || !collector_.is_rejected(*attribute.column);
}

void EdgeAttributes::set_default(std::string_view name, std::string_view text) {
  EdgeAttribute& attribute = find(name);
  attribute.default_text = text = io::trim(text);
  attribute.has_numbers = attribute.has_numbers || io::looks_numeric(text);
  if (attribute.is_kept && !text.empty()) attribute.otherwise = parse(attribute, text, 1);
}

void EdgeAttributes::set_all_to_zero(EdgeIndex edge) {
  for (const EdgeAttribute& attribute : attributes_) {
    if (attribute.column) collector_.set(*attribute.column, edge, 0.0);
  }
}

void EdgeAttributes::set_length(EdgeIndex edge, std::string_view name, double length, bool wins) {
  if (length_ == nullptr) length_ = &find(name);
  length_wins_ = wins;
  length_->has_numbers = true;
  length_->next_edge = std::uint64_t{edge} + 1;
  length_->values.emplace_back(value_of_real(length)).edge = edge;
  if (length_->column) collector_.set(*length_->column, edge, length);
}

std::string EdgeAttributes::choices() const {
  std::vector<const EdgeAttribute*> listed;
  for (const bool likely : {true, false}) {
    for (const EdgeAttribute& attribute : attributes_) {
      if (could_be_a_weight(attribute) && sounds_like_a_weight(attribute.name) == likely)
        listed.push_back(&attribute);
    }
  }
  listed.resize(std::min(listed.size(), kMostListed));
  std::string text;
  for (const EdgeAttribute* attribute : listed) {
    const std::string label = io::quoted(attribute->name);
    const bool plain = label.find_first_of(" ()") == io::kNone;
    text += io::cat("--weight ", plain ? label.substr(1, label.size() - 2) : label, ", ");
  }
  return io::cat(text, text.empty() ? "" : "or ", "--weight none for weight 1");
}

EdgeAttribute* EdgeAttributes::named_weight() {
  const std::string& wanted = lines_.options().weight;
  if (const auto at = by_name_.find(wanted); at != by_name_.end()) return at->second;
  if (std::ranges::count(attributes_, true, &EdgeAttribute::is_kept) == 1)
    return &*std::ranges::find(attributes_, true, &EdgeAttribute::is_kept);
  if (length_ != nullptr && io::is_one_of(wanted, "length distance weight")) return length_;
  if (implies_weight_ && wanted == "weight") return nullptr;
  io::fail(lines_.name(), ": the edges have no attribute ", io::quoted(wanted), ". Choose with ",
           choices());
}

// As in a table, a number whose name is no measure's could be a capacity or a year.
EdgeAttribute* EdgeAttributes::guess_weight() {
  std::vector<EdgeAttribute*> likely;
  std::size_t usual = 0;
  for (EdgeAttribute& attribute : attributes_) {
    const bool is_usual = is_usual_weight(attribute.name);
    if (!attribute.is_kept || !(attribute.has_numbers || (is_usual && !attribute.values.empty())))
      continue;
    likely.push_back(&attribute);
    usual += is_usual;
  }
  const auto doubt = [&](EdgeAttribute* weight) {
    lines_.warn(io::quoted(weight->name), " is taken for the weight. Choose with ", choices());
    return weight;
  };
  if (length_ != nullptr && likely.empty()) return length_;
  if (length_wins_) return doubt(length_);
  if (likely.size() == 1) return usual == 1 ? likely[0] : doubt(likely[0]);
  const auto named = std::ranges::find(likely, "weight", &EdgeAttribute::name);
  if (usual == 1 && named != likely.end()) return doubt(*named);
  if (likely.empty() && std::ranges::none_of(attributes_, could_be_a_weight)) return nullptr;
  io::fail(lines_.name(), ": it is not clear which attribute is the weight. Choose with ",
           choices());
}

std::optional<std::string> EdgeAttributes::reverse_fault(const std::string& name) const {
  Texts names{name};
  for (const EdgeAttribute& attribute : attributes_) names.push_back(attribute.name);
  const auto other = reverse_column(names, 0);
  if (!other || lines_.options().directed) return std::nullopt;
  return io::cat(lines_.name(), ": ", io::quoted(names[*other]),
                 " holds the weight the other way, ",
                 "which is read only from a table; save the edges as CSV, or give --directed");
}

void EdgeAttributes::require_no_reverse(const std::string& name) const {
  if (const auto fault = reverse_fault(name)) io::fail(*fault);
}

EdgeAttribute* EdgeAttributes::finish(std::uint64_t edges) {
  for (EdgeAttribute& attribute : attributes_) {
    collect_defaults(attribute, edges);
    if (const auto fault = attribute.column ? reverse_fault(attribute.name) : std::nullopt)
      collector_.reject(*attribute.column, *fault);
  }
  const std::string& wanted = lines_.options().weight;
  // pgRouting's costs close a way whichever attribute is the weight.
  if (by_name_.contains("cost") && !lines_.options().undirected) require_no_reverse("cost");
  if (wanted == "none" || edges == 0) return nullptr;
  EdgeAttribute* const weight = wanted.empty() ? guess_weight() : named_weight();
  for (EdgeAttribute& attribute : attributes_) {
    if (&attribute != weight) attribute.values.clear();
  }
  if (weight == nullptr) return nullptr;
  if (!weight->fault.empty()) io::fail(weight->fault);
  weight->numbers.finish();
  require_no_reverse(weight->name);
  return weight;
}

std::string EdgeAttributes::names_but(const EdgeAttribute* weight) const {
  Texts names;
  for (const EdgeAttribute& attribute : attributes_) {
    if (&attribute != weight && names.size() < 30) names.push_back(io::quoted(attribute.name));
  }
  return names.empty() ? "none" : absl::StrJoin(names, ", ");
}

}  // namespace mrgraph::formats
