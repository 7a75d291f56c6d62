// How readers and writers fail. Inside this folder a failure is thrown, which keeps the parsers
// straight; every public function turns it into a Status.
#pragma once

#include <absl/status/statusor.h>
#include <absl/strings/str_cat.h>

#include <new>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "mrgraph/datasets/text.h"

namespace mrgraph::io {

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

template <class T>
T value_of(absl::StatusOr<T> result) {
  if (!result.ok()) throw Failure(result.status());
  return *std::move(result);
}

// Reports errno.
[[noreturn]] void fail_system(std::string_view path, std::string_view action);

template <class Work, class Value = std::invoke_result_t<Work>>
auto guarded(std::string_view path, Work work)
    -> std::conditional_t<std::is_void_v<Value>, absl::Status, absl::StatusOr<Value>> {
  try {
    if constexpr (std::is_void_v<Value>) {
      work();
      return absl::OkStatus();
    } else {
      return work();
    }
  } catch (const Failure& failure) {
    return failure.status;
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError(cat(path, ": too large for the memory available"));
  }
}

}  // namespace mrgraph::io
