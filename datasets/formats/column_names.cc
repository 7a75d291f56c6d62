#include "datasets/formats/column_names.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>

#include <algorithm>
#include <map>
#include <utility>

#include "datasets/io/text.h"

namespace mrgraph::formats {
namespace {

// "fromNode_2" has the words from, node and 2.
Texts words_of(std::string_view name) {
  Texts words;
  char last = ' ';
  const auto in_word = [](char c) { return absl::ascii_isalnum(c) || (c & 0x80) != 0; };
  for (const char c : name) {
    const bool starts = !in_word(last) || absl::ascii_isdigit(last) != absl::ascii_isdigit(c) ||
                        (absl::ascii_islower(last) && absl::ascii_isupper(c));
    if (in_word(c) && starts) words.emplace_back();
    if (in_word(c)) words.back() += absl::ascii_tolower(c);
    last = c;
  }
  return words;
}

bool has_word(const Texts& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const auto& word) { return io::is_one_of(word, list); });
}

// The name without the word that makes it one end, unless it is that end's place or time.
std::optional<std::string> stem_of(std::string_view name, std::string_view end_words) {
  Texts words = words_of(name);
  const auto end =
      std::ranges::find_if(words, [&](const auto& word) { return io::is_one_of(word, end_words); });
  if (end == words.end() ||
      has_word(words, "x y z lat lon lng long latitude longitude time date at year type")) {
    return std::nullopt;
  }
  words.erase(end);
  return absl::StrJoin(words, "");
}

using StemmedEnds = std::vector<std::pair<std::string, Ends>>;

StemmedEnds mirrored(const Texts& header, std::string_view tail_words,
                     std::string_view head_words) {
  std::map<std::string, std::size_t> tails;
  for (std::size_t i = 0; i < header.size(); ++i) {
    if (const auto stem = stem_of(header[i], tail_words)) tails.emplace(*stem, i);
  }
  StemmedEnds found;
  for (std::size_t i = 0; i < header.size(); ++i) {
    const auto stem = stem_of(header[i], head_words);
    const auto tail = stem ? tails.find(*stem) : tails.end();
    if (tail != tails.end() && tail->second != i) found.push_back({*stem, {tail->second, i}});
  }
  return found;
}

StemmedEnds mirrored_by_words(const Texts& header) {
  return mirrored(header, "from source src start origin orig tail init",
                  "to target dst end destination dest head term");
}

}  // namespace

std::optional<Role> role_of(std::string_view name) {
  std::string key = io::lower_case(name);
  std::erase_if(key, [](char c) { return c == '_' || c == ' '; });
  if (key.size() > 3 && key.ends_with("id")) key.resize(key.size() - 2);
  if (io::is_one_of(key, "source src from u tail origin start node1 fromnode")) return Role::kTail;
  if (io::is_one_of(key, "target dst to v head dest destination end node2 tonode"))
    return Role::kHead;
  if (io::is_one_of(key, "weight length cost distance dist w")) return Role::kWeight;
  if (io::is_one_of(key, "vertex node id")) return Role::kVertex;
  return std::nullopt;
}

std::vector<std::size_t> columns_of(const Texts& header, Role role) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < header.size(); ++i) {
    if (role_of(header[i]) == role) found.push_back(i);
  }
  return found;
}

std::string bare_name(std::string_view name) { return absl::StrJoin(words_of(name), ""); }

std::vector<Ends> find_ends(const Texts& header) {
  constexpr std::size_t kEnough = 8;
  std::vector<Ends> found;
  const std::vector<std::size_t> heads = columns_of(header, Role::kHead);
  for (const std::size_t tail : columns_of(header, Role::kTail)) {
    for (const std::size_t head : heads) {
      if (found.size() < kEnough) found.push_back({tail, head});
    }
  }
  if (!found.empty()) return found;
  for (const auto& [stem, ends] : mirrored_by_words(header)) found.push_back(ends);
  if (!found.empty()) return found;
  // Letters and digits tell many things apart, so here the rest of the name must mean a vertex.
  for (const auto& [stem, ends] : mirrored(header, "a i 1 anode fnode", "b j 2 bnode tnode")) {
    if (stem.empty() ? words_of(header[ends.tail])[0].size() > 1
                     : io::is_one_of(stem, "node nodeid id vertex city station stop")) {
      found.push_back(ends);
    }
  }
  return found;
}

bool names_columns(const Texts& fields, const Texts& wanted) {
  const auto is_wanted = [&](const std::string& name) {
    return !io::parse_count(name) && std::ranges::any_of(wanted, [&](const std::string& other) {
      return io::lower_case(other) == io::lower_case(name);
    });
  };
  if (std::ranges::any_of(fields, is_wanted)) return true;
  if (fields.size() < 2) return !fields.empty() && role_of(fields[0]);
  const bool has_numbers = std::ranges::any_of(fields, io::looks_numeric);
  if (!columns_of(fields, Role::kTail).empty() && !columns_of(fields, Role::kHead).empty())
    return !has_numbers || fields[0].size() > 1;
  return (!has_numbers && !mirrored_by_words(fields).empty()) ||
         (io::lower_case(fields[0]).starts_with("from_") &&
          io::lower_case(fields[1]).starts_with("to_"));
}

bool names_a_measure(std::string_view name) {
  const Texts words = words_of(name);
  return !has_word(words, "per reverse ba") &&
         (has_word(words,
                   "weight weights length len cost distance dist duration minutes mins seconds "
                   "hours km miles meters metres kilometers kilometres latency") ||
          bare_name(name).starts_with("traveltime") || bare_name(name).starts_with("freeflowtime"));
}

bool names_a_key(std::string_view name) {
  const Texts words = words_of(name);
  return words.empty() || words[0] == "unnamed" ||
         io::is_one_of(words.back(), "id key index idx fid gid osmid");
}

bool is_default_name(std::string_view name) {
  const Texts words = words_of(name);
  return io::looks_numeric(name) || (words.size() == 2 && io::parse_count(words[1]) &&
                                     io::is_one_of(words[0], "v x c col column field var"));
}

}  // namespace mrgraph::formats
