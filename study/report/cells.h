// How a report's cells and tables read to a person.
#pragma once

#include <string>
#include <vector>

#include "mrgraph/study/report.h"

namespace mrgraph::study {

// Three significant digits, or all digits before the point.
std::string rounded(double number);
std::string shown(const Cell& cell);

// Every name in the records, in the order of first use.
std::vector<std::string> all_columns(const std::vector<Record>& records);

// Those of the short table; all, in a report that a caller has put together.
std::vector<std::string> short_columns(const Report& report);

bool is_text_column(const std::vector<Record>& records, const std::string& name);

// "name: value; name: value".
std::string in_one_line(const Record& record);

}  // namespace mrgraph::study
