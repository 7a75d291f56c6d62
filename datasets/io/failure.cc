#include "datasets/io/failure.h"

#include <cerrno>
#include <system_error>

namespace mrgraph::io {

void fail_system(std::string_view path, std::string_view action) {
  const int error = errno;
  const auto code = error == ENOENT ? absl::StatusCode::kNotFound : absl::StatusCode::kUnavailable;
  throw Failure(
      {code, cat(path, ": cannot ", action, ": ", std::generic_category().message(error))});
}

}  // namespace mrgraph::io
