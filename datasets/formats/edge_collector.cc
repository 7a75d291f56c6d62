#include "datasets/formats/edge_collector.h"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "datasets/io/failure.h"
#include "datasets/io/memory.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

template <FileWeight W>
void add_weight_column(const CsrGraph<W>& graph, EdgeData& edges) {
  const bool has_tails = !edges.tails.empty();
  EdgeColumn column{"weight", std::vector(edges.count, kNoValue),
                    std::vector(edges.count, kNoValue)};
  edges.tails.resize(edges.count, kNoVertex);
  bool differs = false;
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (std::size_t i = 0; i < graph.arcs(tail).size(); ++i) {
      const EdgeIndex edge = graph.edge_of(graph.arc_at(tail, i));
      if (edge == kNoEdge) continue;
      if (edges.tails[edge] == kNoVertex) edges.tails[edge] = tail;
      double& value = (edges.tails[edge] == tail ? column.values : column.backward)[edge];
      value = std::fmin(value, static_cast<double>(graph.arcs(tail)[i].weight));
      differs |= edges.tails[edge] != tail && value != column.values[edge];
    }
  }
  if (!differs) column.backward = {};
  if (!differs && !has_tails) edges.tails = {};
  edges.columns.push_back(std::move(column));
}

}  // namespace

void EdgeCollector::set_id(std::uint64_t place, std::string_view id) {
  if (!is_wanted() || id.empty() || place < id_ends_.size()) return;
  id_ends_.resize(place, id_text_.size());
  io::is_utf8(id) ? id_text_ += id : id_text_ += io::to_utf8(id);
  id_ends_.push_back(id_text_.size());
}

std::optional<EdgeCollector::Column> EdgeCollector::add_column(std::string_view name) {
  if (options_.edge_columns.empty() && !options_.all_edge_columns) return std::nullopt;
  const std::string text = io::to_utf8(name);
  for (Column column = 0; column < columns_.size(); ++column) {
    if (columns_[column].column.name == text) return column;
  }
  if (offered_.size() < kMostColumns && std::ranges::count(offered_, text) == 0)
    offered_.push_back(text);
  const bool asked = std::ranges::any_of(options_.edge_columns, [&](const std::string& wanted) {
    return may_mean_column(wanted, text);
  });
  if (!asked && (!options_.all_edge_columns || text.empty())) return std::nullopt;
  if (!asked && columns_.size() >= kMostColumns) {
    if (!std::exchange(warned_of_too_many_, true) && options_.on_warning)
      options_.on_warning(io::cat(file_, ": only the first ", kMostColumns, " columns are kept"));
    return std::nullopt;
  }
  columns_.push_back({{text}, asked});
  return columns_.size() - 1;
}

void EdgeCollector::put(std::vector<double>& values, std::uint64_t place, double value) const {
  if (std::isnan(value)) return;
  if (place >= values.capacity() && place >= std::size_t{1} << 16)
    io::require_memory(file_, 2 * sizeof(double) * place);
  if (place >= values.size()) values.resize(place + 1, kNoValue);
  values[place] = value;
}

void EdgeCollector::set(Column column, std::uint64_t place, double value) {
  if (!is_rejected(column)) put(columns_[column].column.values, place, value);
}

void EdgeCollector::set(Column column, std::uint64_t place, std::string_view text) {
  text = io::trim(text);
  if (is_rejected(column) || io::is_gap(text)) return;
  const std::optional<double> value = io::parse_exactly<double>(text);
  const bool rounded =
      value && std::abs(*value) >= 0x1p53 && text.find_first_not_of("+-0123456789") == io::kNone;
  if (value && !rounded) return set(column, place, *value);
  reject(column,
         io::cat(where_(), ": ", io::quoted(columns_[column].column.name), " is ", io::quoted(text),
                 rounded ? ", which is too large to add exactly" : ", which is no number"));
}

void EdgeCollector::reject(Column column, const std::string& message) {
  Kept& kept = columns_[column];
  if (kept.asked) io::fail(message);
  kept = {.column = {std::move(kept.column.name)}, .rejected = true};
}

void EdgeCollector::set_backward(Column column, std::uint64_t place, double value) {
  if (is_rejected(column)) return;
  std::vector<double>& values = columns_[column].column.backward;
  if (values.empty()) values.push_back(kNoValue);
  put(values, place, value);
}

void EdgeCollector::set_tail(std::uint64_t place, Vertex tail) {
  if (place >= tails_.size()) tails_.resize(place + 1, kNoVertex);
  tails_[place] = tail;
}

EdgeData EdgeCollector::finish(std::uint64_t places) && {
  if (!is_wanted()) return {};
  if (!id_ends_.empty()) id_ends_.resize(places, id_text_.size());
  id_text_.resize(id_ends_.empty() ? 0 : id_ends_.back());
  EdgeData edges{places, detail::EdgeIdAccess::adopt(std::move(id_ends_), std::move(id_text_))};
  for (auto& [column, asked, rejected] : columns_) {
    if (!asked && column.values.empty() && column.backward.empty()) continue;
    io::require_memory(file_, 2 * sizeof(double) * places);
    column.values.resize(places, kNoValue);
    if (!column.backward.empty()) {
      column.backward.resize(places, kNoValue);
      tails_.resize(places, kNoVertex);
      edges.tails = tails_;
    }
    edges.columns.push_back(std::move(column));
  }
  require_edge_columns(file_, options_, edges, offered_);
  return edges;
}

bool may_mean_column(std::string_view wanted, std::string_view name) {
  if (name.size() == wanted.size() + 3 && io::lower_case(name).ends_with("_ab"))
    name.remove_suffix(3);
  return name.size() == wanted.size() && io::lower_case(name) == io::lower_case(wanted);
}

void require_edge_columns(const std::string& file, const ReadOptions& options,
                          const EdgeData& edges, std::span<const std::string> offered) {
  for (const std::string& wanted : options.edge_columns) {
    if (edges.column(wanted) != nullptr || wanted == "weight") continue;
    const std::string names = absl::StrJoin(
        offered, ", ", [](std::string* out, const std::string& name) { *out += io::quoted(name); });
    io::fail(file, ": the edges have no column ", io::quoted(wanted), "; they have ",
             names.empty() ? "only their 'weight'" : names);
  }
}

void obey_edge_columns(const std::string& file, const ReadOptions& options, AnyGraphFile& any) {
  std::visit(
      [&](auto& read) {
        read.edges.count = read.graph.edge_count();
        require_edge_columns(file, options, read.edges, {});
        if (std::ranges::count(options.edge_columns, "weight") > 0 &&
            read.edges.column("weight") == nullptr) {
          io::require_memory(file, 20 * read.edges.count);
          add_weight_column(read.graph, read.edges);
        }
      },
      any);
}

}  // namespace mrgraph::formats
