// Collects the ids and the columns of a file's edges, as far as the options ask for them. Values
// may come in any order; ids must come by ascending place.
//
//   const auto toll = collector.add_column("toll");  // Once for each column or attribute.
//   collector.set_id(place, "e17");
//   if (toll) collector.set(*toll, place, cell);
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "mrgraph/datasets/read.h"

namespace mrgraph {

struct detail::EdgeIdAccess {
  static std::span<const std::uint64_t> ends(const EdgeIds& ids) { return ids.ends_; }
  static std::string_view text(const EdgeIds& ids) { return ids.text_; }
  static EdgeIds adopt(std::vector<std::uint64_t> ends, std::string text);
};

namespace formats {

class EdgeCollector {
 public:
  using Column = std::size_t;
  static constexpr std::size_t kMostColumns = 128;  // Of those that are not asked for by name.

  // `where` gives the file and the line that is being read, for messages.
  EdgeCollector(const ReadOptions& options, std::string file, std::function<std::string()> where)
      : options_(options), file_(std::move(file)), where_(std::move(where)) {}

  // If not, nothing here has any effect, and a reader may save itself the calls.
  bool is_wanted() const { return options_.edges; }

  void set_id(std::uint64_t place, std::string_view id);

  // Offers a column, the weight's too. Nothing if it is not to be kept. A name that comes again is
  // the same column, at the cost of a look through the kept ones.
  std::optional<Column> add_column(std::string_view name);

  void set(Column column, std::uint64_t place, double value);

  // A number with a decimal point, or a gap. Anything else rejects the column.
  void set(Column column, std::uint64_t place, std::string_view text);

  // For a value that is no number. Fails with the message if the column was asked for by name, and
  // otherwise drops it.
  void reject(Column column, const std::string& message);
  bool is_rejected(Column column) const { return columns_[column].rejected; }

  // For a value from head to tail. Each edge then needs its tail, as ArcList::add gets it.
  void set_backward(Column column, std::uint64_t place, double value);
  void set_tail(std::uint64_t place, Vertex tail);

  // `places` is the graph's edge_count(). Fails if a column that was asked for has not come.
  EdgeData finish(std::uint64_t places) &&;

 private:
  struct Kept {
    EdgeColumn column;
    bool asked = false;
    bool rejected = false;
  };

  void put(std::vector<double>& values, std::uint64_t place, double value) const;

  const ReadOptions& options_;
  std::string file_;
  std::function<std::string()> where_;
  std::vector<std::uint64_t> id_ends_;
  std::string id_text_;
  std::vector<Kept> columns_;
  std::vector<Vertex> tails_;
  std::vector<std::string> offered_;  // The first few, for a message.
  bool warned_of_too_many_ = false;
};

// Whether a user who asks for `wanted` may mean the column with this name.
bool may_mean_column(std::string_view wanted, std::string_view name);

// Fails, with the names of those `offered`, for a column that the options name and `edges` lacks.
// "weight" passes, since obey_edge_columns supplies it.
void require_edge_columns(const std::string& file, const ReadOptions& options,
                          const EdgeData& edges, std::span<const std::string> offered);

// For any file that has been read: sets the count of its edges, makes a column of the weights if
// "weight" is asked for and no column has that name, and fails if another is missing.
void obey_edge_columns(const std::string& file, const ReadOptions& options, AnyGraphFile& any);

}  // namespace formats
}  // namespace mrgraph
