// A report as text, CSV, JSON and Markdown.
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <cmath>

#include "datasets/io/failure.h"
#include "datasets/io/text.h"
#include "mrgraph/datasets/text.h"
#include "study/report/cells.h"

namespace mrgraph::study {
namespace {

// For programs: numbers keep six digits, and whole ones keep all.
std::string literal(const Cell& cell) {
  const auto* number = std::get_if<double>(&cell);
  if (number == nullptr) return shown(cell);
  return *number == std::floor(*number) ||
                 std::ldexp(*number, 40) == std::floor(std::ldexp(*number, 40))
             ? io::to_text(*number)
             : absl::StrFormat("%.6g", *number);
}

std::string json_object(const Record& record, const std::vector<std::string>& columns) {
  return "{" +
         absl::StrJoin(
             columns, ", ",
             [&](std::string* out, const std::string& name) {
               const Cell& value = cell(record, name);
               const auto* text = std::get_if<std::string>(&value);
               const auto* number = std::get_if<double>(&value);
               const bool null =
                   value.index() == 0 || (number != nullptr && !std::isfinite(*number));
               *out +=
                   io::json_string(name) + ": " +
                   (null ? "null" : (text != nullptr ? io::json_string(*text) : literal(value)));
             }) +
         "}";
}

template <class Item, class Write>
std::string json_array(const std::vector<Item>& items, Write write) {
  if (items.empty()) return "[]";
  return "[\n    " +
         absl::StrJoin(items, ",\n    ",
                       [&](std::string* out, const Item& item) { *out += write(item); }) +
         "\n  ]";
}

std::string json_records(const std::vector<Record>& records) {
  const std::vector<std::string> columns = all_columns(records);
  return json_array(records, [&](const Record& record) { return json_object(record, columns); });
}

std::string markdown_text(const std::string& text) {
  std::string escaped;
  for (const char c : io::printable(io::to_utf8(text))) {
    if (std::string_view("\\`*_[]<>|&~").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string bar(double share) {
  constexpr std::size_t kWidth = 20;
  std::string text;
  for (auto i = std::lround(share * kWidth); i > 0; --i) text += "█";
  return text.empty() ? "▏" : text;
}

}  // namespace

void detail::Chart::plot(const std::string& name, double x, Estimate y) {
  auto line = std::ranges::find(series, name, &Series::name);
  if (line == series.end()) line = series.insert(line, {name, {}, {}});
  const auto place = std::ranges::upper_bound(line->x, x) - line->x.begin();
  line->x.insert(line->x.begin() + place, x);
  line->y.insert(line->y.begin() + place, y);
}

const Cell& cell(const Record& record, const std::string& name) {
  static const Cell kEmpty;
  const auto at = std::ranges::find(record, name, &Record::value_type::first);
  return at == record.end() ? kEmpty : at->second;
}

std::string rounded(double number) {
  const double size = std::abs(number);
  if (size >= 1e15 || (size < 1e-4 && size > 0)) return absl::StrFormat("%.3g", number);
  if (size >= 100 || number == std::floor(number)) return absl::StrFormat("%.0f", number);
  return absl::StrFormat("%.*f", 2 - static_cast<int>(std::floor(std::log10(size))), number);
}

std::string shown(const Cell& cell) {
  if (const auto* truth = std::get_if<bool>(&cell)) return *truth ? "true" : "false";
  if (const auto* whole = std::get_if<std::int64_t>(&cell)) return io::to_text(*whole);
  if (const auto* number = std::get_if<double>(&cell))
    return std::isfinite(*number) ? rounded(*number) : "inf";
  const auto* text = std::get_if<std::string>(&cell);
  return text != nullptr ? *text : "";
}

std::vector<std::string> all_columns(const std::vector<Record>& records) {
  std::vector<std::string> columns;
  for (const Record& record : records) {
    for (const auto& [name, value] : record) {
      if (std::ranges::count(columns, name) == 0) columns.push_back(name);
    }
  }
  return columns;
}

std::vector<std::string> short_columns(const Report& report) {
  return report.view.columns.empty() ? all_columns(report.records) : report.view.columns;
}

bool is_text_column(const std::vector<Record>& records, const std::string& name) {
  return std::ranges::any_of(records, [&](const Record& record) {
    return std::holds_alternative<std::string>(cell(record, name));
  });
}

std::string in_one_line(const Record& record) {
  return absl::StrJoin(record, "; ", [](std::string* out, const auto& field) {
    *out += field.first + ": " + shown(field.second);
  });
}

// A bar is scaled to the longest among the rows that agree in the first column.
std::string to_text(const Report& report) {
  std::vector<std::string> lines(report.records.size() + 1);
  const std::vector<std::string> columns = short_columns(report);
  for (const std::string& name : columns) {
    std::vector<std::string> cells{io::printable(name)};
    for (const Record& record : report.records)
      cells.push_back(io::printable(shown(cell(record, name))));
    const std::size_t width = io::display_width(std::ranges::max(cells, {}, io::display_width));
    const bool left = is_text_column(report.records, name);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string gap(width - io::display_width(cells[i]), ' ');
      lines[i] += (left ? cells[i] + gap : gap + cells[i]) + "  ";
    }
  }
  const auto length = [&](const Record& record) {
    const auto* number = std::get_if<double>(&cell(record, report.view.bar));
    return number != nullptr ? *number : 0;
  };
  for (std::size_t i = 0; i < report.records.size(); ++i) {
    if (!(length(report.records[i]) > 0)) continue;
    double longest = 0;
    for (const Record& other : report.records) {
      const std::string& key = columns.front();
      if (cell(other, key) == cell(report.records[i], key))
        longest = std::max(longest, length(other));
    }
    lines[i + 1] += bar(length(report.records[i]) / longest);
  }
  std::string text = io::printable(report.title) + "\n\n";
  for (std::string& line : lines) text += line.erase(line.find_last_not_of(' ') + 1) + "\n";
  text += "\n";
  for (const std::string& finding : report.findings) text += io::printable(finding) + "\n";
  return text;
}

std::string to_csv(const Report& report) {
  const std::vector<std::string> columns = all_columns(report.records);
  std::string csv = absl::StrJoin(columns, ",",
                                  [](std::string* out, const std::string& name) {
                                    *out += io::spreadsheet_cell(name);
                                  }) +
                    "\n";
  for (const Record& record : report.records) {
    csv += absl::StrJoin(columns, ",",
                         [&](std::string* out, const std::string& name) {
                           *out += io::spreadsheet_cell(literal(cell(record, name)));
                         }) +
           "\n";
  }
  return csv;
}

std::string to_json(const Report& report) {
  return io::cat("{\n  \"title\": ", io::json_string(report.title),
                 ",\n  \"setting\": ", json_object(report.setting, all_columns({report.setting})),
                 ",\n  \"graphs\": ", json_records(report.graphs),
                 ",\n  \"findings\": ", json_array(report.findings, io::json_string),
                 ",\n  \"warnings\": ", json_array(report.warnings, io::json_string),
                 ",\n  \"results\": ", json_records(report.records), "\n}\n");
}

std::string to_markdown(const Report& report) {
  std::string text = "# " + markdown_text(report.title) + "\n\n";
  for (const std::string& finding : report.findings) text += "- " + markdown_text(finding) + "\n";
  for (const std::string& warning : report.warnings)
    text += "- Warning: " + markdown_text(warning) + "\n";
  const std::vector<std::string> columns = short_columns(report);
  const auto row = [&](auto write) {
    for (const std::string& name : columns) text += "| " + write(name) + " ";
    text += "|\n";
  };
  text += "\n";
  row([](const std::string& name) {
    // An underscore within a word is no markup.
    return absl::StrReplaceAll(markdown_text(name), {{"\\_", "_"}});
  });
  row([&](const std::string& name) {
    return std::string(is_text_column(report.records, name) ? "---" : "---:");
  });
  for (const Record& record : report.records) {
    row([&](const std::string& name) { return markdown_text(shown(cell(record, name))); });
  }
  for (const Record& graph : report.graphs) text += "\n" + markdown_text(in_one_line(graph)) + "\n";
  return text + "\n" + markdown_text(in_one_line(report.setting)) + "\n";
}

}  // namespace mrgraph::study
