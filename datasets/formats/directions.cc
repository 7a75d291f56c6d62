#include "datasets/formats/directions.h"

#include <absl/strings/match.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <array>

#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

// One convention for a direction column. Each member lists words.
struct Vocabulary {
  std::string_view names;  // Of the column.
  const char* forward;
  const char* both;
  const char* backward = "";
  bool is_oneway = false;  // Then a blank means both ways, and otherwise forward.
};

constexpr const char* kYes = "true 1 yes t y wahr";
constexpr const char* kNo = "false 0 no f n falsch";
constexpr std::string_view kOneway = "oneway isoneway";

// Of two columns the earlier here decides; of two conventions, the one that knows more of the
// sample.
constexpr auto kVocabularies = std::to_array<Vocabulary>({
    {"directed isdirected", kYes, kNo},
    {"direction dir", "1 +1 ab ft forward oneway one-way directed",
     "0 b both twoway two-way bidirectional undirected", "-1 −1 ba tf backward reverse"},
    {"type edgetype", "directed", "undirected mutual"},
    {"undirected bidirectional isbidirectional twoway istwoway bothways", kNo, kYes},
    {kOneway, kYes, kNo, "-1 −1 reverse reversed", true},
    {kOneway, "f ft", "b both", "t tf", true},  // Shapefiles: from and to, not false and true.
});

std::vector<std::pair<std::string, Ways>> words_in(const Vocabulary& vocabulary) {
  std::vector<std::pair<std::string, Ways>> words;
  for (const auto& [list, ways] : {std::pair(vocabulary.forward, Ways{true, false}),
                                   {vocabulary.both, {true, true}},
                                   {vocabulary.backward, {false, true}}}) {
    for (const auto word : absl::StrSplit(list, ' ', absl::SkipEmpty()))
      words.emplace_back(word, ways);
  }
  return words;
}

std::optional<Ways> look_up(const std::vector<std::pair<std::string, Ways>>& words,
                            std::string_view cell) {
  if (cell.ends_with(".0") || cell.ends_with(",0")) cell.remove_suffix(2);
  for (const auto& [word, ways] : words) {
    if (word.size() == cell.size() && absl::EqualsIgnoreCase(word, {cell.data(), cell.size()}))
      return ways;
  }
  return std::nullopt;
}

// A type of road, or a heading on the map, says nothing about which ways a row runs.
bool is_about_something_else(const Table& table, std::size_t column, std::ptrdiff_t known) {
  const std::string name = bare_name(table.header()[column]);
  if (name.ends_with("type")) return known == 0;
  return io::is_one_of(name, "direction dir") && known == 0 &&
         std::ranges::any_of(table.sample(), [&](const SampleRow& row) {
           return io::is_one_of(
               io::lower_case(row[column]),
               "n s e w ne nw se sw nb sb eb wb north south east west northbound "
               "southbound eastbound westbound inbound outbound up down left right");
         });
}

bool is_open(std::string_view cost) {
  return cost.starts_with('-') ? !io::looks_numeric(cost) ||
                                     cost.find_first_of("123456789") >= cost.find_first_of("eE")
                               : io::starts_with_digit(cost) || !io::is_gap(cost);
}

}  // namespace

bool names_a_direction(std::string_view name) {
  const std::string bare = bare_name(name);
  return !bare.ends_with("type") &&
         std::ranges::any_of(kVocabularies, [&](const Vocabulary& known) {
           return io::is_one_of(bare, known.names);
         });
}

std::optional<DirectionWord> direction_word(std::string_view name, std::string_view word) {
  const std::string bare = bare_name(name);
  const std::string lower = io::lower_case(word.substr(0, word.size() - 2 * word.ends_with(".0")));
  for (std::size_t rank = 0; rank < kVocabularies.size(); ++rank) {
    const Vocabulary& known = kVocabularies[rank];
    if (!io::is_one_of(bare, known.names)) continue;
    if (known.is_oneway && (word == "F" || word == "T") && rank + 1 < kVocabularies.size())
      continue;
    if (io::is_gap(word))
      return known.is_oneway ? std::optional(DirectionWord{{true, true}, rank}) : std::nullopt;
    if (io::is_one_of(lower, known.forward)) return {{{true, false}, rank}};
    if (io::is_one_of(lower, known.both)) return {{{true, true}, rank}};
    if (io::is_one_of(lower, known.backward)) return {{{false, true}, rank}};
  }
  return std::nullopt;
}

std::optional<std::size_t> reverse_column(const Texts& header, std::size_t column) {
  const std::string name = bare_name(header[column]);
  Texts wanted{"reverse" + name, name + "reverse", "rev" + name};
  if (name == "cost") wanted.emplace_back("rcost");
  if (name.ends_with("ab")) wanted.push_back(name.substr(0, name.size() - 2) + "ba");
  if (name.starts_with("ab")) wanted.push_back("ba" + name.substr(2));
  for (std::size_t i = 0; i < header.size() && !name.empty(); ++i) {
    if (std::ranges::count(wanted, bare_name(header[i])) > 0) return i;
  }
  return std::nullopt;
}

Directions::Directions(const Table& table, const EdgeColumns& columns) : table_(table) {
  const Texts& header = table.header();
  if (header.empty()) return;
  const ReadOptions& options = table.lines().options();
  if (columns.weight) reverse_weight_ = reverse_column(header, *columns.weight);
  // pgRouting's costs close a way whichever column is the weight, and outrank any words.
  const auto cost =
      static_cast<std::size_t>(std::ranges::find(header, "cost", bare_name) - header.begin());
  const auto reverse_cost = cost < header.size() ? reverse_column(header, cost) : std::nullopt;
  const bool has_costs = reverse_cost && reverse_cost != columns.weight;
  if (!has_costs && !options.directed && !options.undirected) find_word_column(columns);
  if (reverse_weight_ && !word_column_) {
    signs_ = {*columns.weight, *reverse_weight_};
  } else if (has_costs && !options.directed && !options.undirected) {
    signs_ = {cost, *reverse_cost};
  }
}

void Directions::find_word_column(const EdgeColumns& columns) {
  const Texts& header = table_.header();
  std::ptrdiff_t most_known = 0;
  for (const Vocabulary& vocabulary : kVocabularies) {
    for (std::size_t column = 0; column < header.size(); ++column) {
      if (!io::is_one_of(bare_name(header[column]), vocabulary.names) || column == columns.tail ||
          column == columns.head || column == columns.weight) {
        continue;
      }
      Words words = words_in(vocabulary);
      const auto known = std::ranges::count_if(table_.sample(), [&](const SampleRow& row) {
        return look_up(words, row[column]).has_value();
      });
      if (is_about_something_else(table_, column, known)) continue;
      if (word_column_ && word_column_ != column && most_known > 0) {
        const auto disagrees = [&](const SampleRow& row) {
          const auto ways = look_up(words, row[column]);
          return ways && ways != look_up(words_, row[*word_column_]);
        };
        if (std::ranges::any_of(table_.sample(), disagrees)) {
          table_.lines().warn("columns ", table_.label(*word_column_), " and ",
                              table_.label(column),
                              " disagree on directions, and the first is obeyed; see --directed "
                              "and --undirected");
        }
      } else if (!word_column_ || known > most_known) {
        word_column_ = column;
        words_ = std::move(words);
        is_oneway_ = vocabulary.is_oneway;
        most_known = known;
      }
    }
  }
}

Ways Directions::read_row() const {
  const io::Fields& row = table_.row();
  const io::Lines& lines = table_.lines();
  if (signs_) {
    if (io::is_gap(row[signs_->first]) && io::is_gap(row[signs_->second]) &&
        !lines.options().lenient)
      lines.fail("the weight is missing; --lenient skips such rows");
    return {is_open(row[signs_->first]), !lines.options().directed && is_open(row[signs_->second])};
  }
  const std::string_view cell = row[*word_column_];
  if (const std::optional<Ways> ways = look_up(words_, cell)) return *ways;
  if (!io::is_gap(cell)) {
    lines.fail("the direction ", io::quoted(cell), " in column ", table_.label(*word_column_),
               " is not understood; --directed makes each row one arc, and --undirected two");
  }
  if (is_oneway_ && !std::exchange(warned_of_a_blank_, true)) {
    lines.warn("line ", lines.number(), " and others with no ", table_.label(*word_column_),
               " run both ways, as in OpenStreetMap");
  }
  return {true, is_oneway_};
}

std::vector<std::size_t> Directions::columns() const {
  if (word_column_ && reverse_weight_) return {*word_column_, *reverse_weight_};
  if (word_column_) return {*word_column_};
  if (!signs_ || table_.lines().options().directed) return {};
  if (reverse_weight_) return {signs_->second};
  return {signs_->first, signs_->second};
}

}  // namespace mrgraph::formats
