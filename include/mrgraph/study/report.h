// The result of a comparison, and its forms for people and programs.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "mrgraph/study/detail/figures.h"

namespace mrgraph::study {

// The first stands for a value that does not apply, or was not measured.
using Cell = std::variant<std::monostate, bool, std::int64_t, double, std::string>;

// Named cells, in the order of the columns.
using Record = std::vector<std::pair<std::string, Cell>>;

struct Report {
  std::string title;
  std::vector<std::string> findings = {};
  std::vector<std::string> warnings = {};
  std::vector<Record> records = {};
  std::vector<Record> graphs = {};  // Name, size and hash.
  Record setting = {};              // Processor, compiler, flags, version and seed.
  std::vector<std::string> method = {};
  detail::View view = {};  // For the functions below; it may change.
};

// The cell of this name; an empty one if there is none.
const Cell& cell(const Record& record, const std::string& name);

std::string to_text(const Report& report);
std::string to_csv(const Report& report);
std::string to_json(const Report& report);
std::string to_markdown(const Report& report);

// One page that needs no network and no script.
std::string to_html(const Report& report);

}  // namespace mrgraph::study
