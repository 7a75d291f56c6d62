#include <absl/strings/escaping.h>

#include <algorithm>

#include "datasets/io/failure.h"
#include "mrgraph/datasets/text.h"
#include "study/report/cells.h"
#include "study/report/svg.h"

namespace mrgraph::study {
namespace {

constexpr const char* kPageStyle = R"(
:root{color-scheme:light dark;--ink:#1c2128;--paper:#fff;--grid:#d9dde2;--link:#0065a0}
@media (prefers-color-scheme:dark){:root{--ink:#e6edf3;--paper:#14181e;--grid:#363d46;--link:#56b4e9}}
body{font:16px/1.5 system-ui,sans-serif;color:var(--ink);background:var(--paper);max-width:68rem;margin:auto;padding:1rem}
h1{font-size:1.6rem;line-height:1.25}h2{font-size:1.2rem;margin-top:2.2rem}
h1,p,li{overflow-wrap:anywhere}p,ul{max-width:50rem}a{color:var(--link)}
.findings{font-size:1.1rem}
.figures{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(24rem,100%),1fr));gap:1.2rem;align-items:start}
figure{margin:0;padding:.3rem;border:1px solid var(--grid);border-radius:6px}svg{display:block;width:100%}
figcaption{font-size:.8rem;text-align:right;padding-right:.4rem}
.table{overflow-x:auto}table{border-collapse:collapse;font-size:.85rem;font-variant-numeric:tabular-nums}
th,td{padding:.2rem .5rem;text-align:right;white-space:nowrap;border-bottom:1px solid var(--grid)}.text{text-align:left}
)";

std::string html_list(const std::vector<std::string>& items, const char* attributes = "") {
  std::string html = io::cat("<ul", attributes, ">");
  for (const std::string& item : items) html += "<li>" + io::html_text(item) + "</li>\n";
  return html + "</ul>\n";
}

std::string html_table(const std::vector<Record>& records,
                       const std::vector<std::string>& columns) {
  std::string html = R"(<div class="table" tabindex="0"><table>)";
  const auto row = [&](const char* tag, auto text) {
    html += "<tr>";
    for (const std::string& name : columns) {
      html += io::cat("<", tag, is_text_column(records, name) ? R"( class="text">)" : ">",
                      io::html_text(text(name)), "</", tag, ">");
    }
    html += "</tr>\n";
  };
  row("th", [](const std::string& name) { return name; });
  for (const Record& record : records)
    row("td", [&](const std::string& name) { return shown(cell(record, name)); });
  return html + "</table></div>\n";
}

class Page {
 public:
  void section(const char* heading, const std::string& body) {
    html += io::cat("<h2>", heading, "</h2>\n", body);
  }

  template <class Figure, class Wanted>
  void figures(const char* heading, const std::vector<Figure>& all, Wanted wanted,
               const char* note) {
    std::string body;
    for (const Figure& figure : all) {
      if (!wanted(figure)) continue;
      const std::string svg = to_svg(figure);
      body += io::cat("<figure>", svg, R"(<figcaption><a download="figure-)", ++figures_,
                      R"(.svg" href="data:image/svg+xml;base64,)", absl::Base64Escape(svg),
                      "\">Save as SVG</a></figcaption></figure>\n");
    }
    if (!body.empty())
      section(heading, io::cat("<p>", note, "</p>\n<div class=\"figures\">", body, "</div>\n"));
  }

  std::string html;

 private:
  int figures_ = 0;
};

}  // namespace

std::string to_html(const Report& report) {
  using detail::Chart;
  const std::string title = io::html_text(report.title);
  Page page;
  page.html =
      io::cat(R"(<!doctype html><html lang="en"><head><meta charset="utf-8">)",
              R"(<meta name="viewport" content="width=device-width,initial-scale=1"><title>)",
              title, "</title><style>", kPageStyle, "</style></head>\n<body><h1>", title, "</h1>\n",
              html_list(report.findings, R"( class="findings")"));
  page.figures(
      "Ranking", report.view.charts,
      [](const Chart& chart) { return chart.kind == Chart::Kind::kBars; },
      "A bar is a median, and its whisker the confidence interval.");
  if (!report.warnings.empty()) page.section("Warnings", html_list(report.warnings));
  page.figures(
      "Sweeps", report.view.charts,
      [](const Chart& chart) { return chart.kind == Chart::Kind::kLines; },
      "A marker is a median, and its upright line the confidence interval.");
  page.figures(
      "Search areas", report.view.maps, [](const detail::SearchMap&) { return true; },
      "The graph is grey, the vertices that a method scanned are blue, and the line is its route.");
  page.section("Results", html_table(report.records, short_columns(report)));
  std::vector<std::string> columns = all_columns(report.records);
  std::erase_if(columns, [&](const std::string& name) {
    return std::ranges::all_of(
        report.records, [&](const Record& record) { return cell(record, name).index() == 0; });
  });
  if (columns.size() > short_columns(report).size())
    page.section("Counters and all other columns", html_table(report.records, columns));
  std::vector<std::string> method = report.method;
  for (const Record& graph : report.graphs) method.push_back(in_one_line(graph));
  method.push_back(in_one_line(report.setting));
  page.section("Method", html_list(method));
  return page.html + "</body></html>\n";
}

}  // namespace mrgraph::study
