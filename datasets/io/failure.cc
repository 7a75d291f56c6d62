#include "datasets/io/failure.h"

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "datasets/io/text.h"

namespace mrgraph::io {
void fail_system(std::string_view path, std::string_view action) {
  const int error = errno;
  const auto code = error == ENOENT ? absl::StatusCode::kNotFound : absl::StatusCode::kUnavailable;
  throw Failure(
      {code, cat(path, ": cannot ", action, ": ", std::generic_category().message(error))});
}

std::string quoted(std::string_view text) {
  constexpr std::size_t kShown = 60;
  std::size_t shown = std::min(text.size(), kShown);
  while (shown < text.size() && shown + 3 > kShown && (text[shown] & 0xC0) == 0x80) --shown;
  return cat("'", printable(to_utf8(text.substr(0, shown))), shown < text.size() ? "...'" : "'");
}

}  // namespace mrgraph::io
