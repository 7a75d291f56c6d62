// How the tool fails on bad data: a Failure is thrown, and run_tool prints it and exits with 1.
#pragma once

#include <absl/status/statusor.h>
#include <absl/strings/str_cat.h>

#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "mrgraph/datasets/id_errors.h"

namespace mrgraph::cli {

struct Failure : std::runtime_error {
  explicit Failure(absl::Status error)
      : std::runtime_error(std::string(error.message())), status(std::move(error)) {}

  absl::Status status;
};

// absl::StrCat, for std::string_view too.
template <class... Parts>
std::string cat(const Parts&... parts) {
  const auto adapt = []<class Part>(const Part& part) -> decltype(auto) {
    if constexpr (std::is_same_v<Part, std::string_view>) {
      return absl::string_view(part.data(), part.size());
    } else {
      return (part);
    }
  };
  return absl::StrCat(adapt(parts)...);
}

template <class... Parts>
[[noreturn]] void fail(const Parts&... parts) {
  throw Failure(absl::InvalidArgumentError(cat(parts...)));
}

// Throws Failure, with any vertex in the message under its id in the file.
inline void require_ok(const absl::Status& status, const VertexIds& ids = VertexIds()) {
  if (!status.ok()) throw Failure(with_ids(status, ids));
}

template <class T>
T value_of(absl::StatusOr<T> result, const VertexIds& ids = VertexIds()) {
  require_ok(result.status(), ids);
  return *std::move(result);
}

}  // namespace mrgraph::cli
