#include "datasets/formats/preamble.h"

#include <algorithm>

#include "datasets/formats/row_syntax.h"
#include "datasets/io/text.h"

namespace mrgraph::formats {

Preamble read_preamble(const io::Lines& lines) {
  Preamble preamble;
  io::Fields words;
  for (std::size_t i = 0; i < lines.head().size(); ++i) {
    const std::string_view line = io::trim(lines.head()[i]);
    if (line.empty()) continue;
    if (!starts_comment(line)) break;
    std::string text =
        io::lower_case(line.substr(std::min(line.find_first_not_of("#%/"), line.size())));
    std::ranges::replace_if(
        text, [](char c) { return c == ':' || c == ',' || c == ';'; }, ' ');
    words.split(text, ' ');
    if (line[0] == '%' && io::is_one_of(words[0], "sym asym bip")) {
      if (words[0] == "bip")
        io::fail(lines.name(), ":", i + 1,
                 ": the two sides of a bipartite KONECT file share their ids");
      preamble.is_konect = true;
      if (words[0] == "sym") preamble.undirected_line = i + 1;
    } else if (preamble.is_konect) {  // "% EDGES VERTICES VERTICES"
      if (!preamble.edges && words.size() == 3 && io::parse_count(words[1]))
        preamble.edges = io::parse_count(words[0]);
    } else if (words[0] == "undirected" &&
               (words.size() == 1 ||
                io::is_one_of(words[1], "graph network weighted unweighted"))) {
      preamble.undirected_line = i + 1;
    } else if (words[0] == "nodes" && words[2] == "edges") {
      preamble.edges = io::parse_count(words[3]);
    }
  }
  return preamble;
}

}  // namespace mrgraph::formats
