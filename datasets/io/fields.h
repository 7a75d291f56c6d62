// Splits a line into trimmed fields, with quotes as in CSV.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace mrgraph::io {

class Fields {
 public:
  // The separator ' ' stands for any run of white space. Empty fields at the end are dropped.
  // Returns false if a quote is still open at the end of the line.
  bool split(std::string_view line, char separator);

  // For formats that white space separates, which a spreadsheet may have saved with , or ;.
  void split_record(std::string_view line);

  // Adds a field behind the last that is not empty, or behind the one added before.
  void append(std::string_view field) {
    fields_.push_back(field);
    width_ = fields_.size();
  }

  // Valid while the line is. A field past the last is empty.
  std::string_view operator[](std::size_t index) const {
    return index < fields_.size() ? fields_[index] : std::string_view();
  }

  std::size_t size() const { return fields_.size(); }
  bool empty() const { return fields_.empty(); }
  auto begin() const { return fields_.begin(); }
  auto end() const { return fields_.end(); }

  // How many fields there are with the empty ones at the end.
  std::size_t width() const { return width_; }

 private:
  bool take_plain(std::string_view& rest, char separator);
  bool take_any(std::string_view line, char separator);
  bool take_quoted(std::string_view& rest);

  std::vector<std::string_view> fields_;
  std::string unquoted_;
  std::size_t width_ = 0;
};

}  // namespace mrgraph::io
