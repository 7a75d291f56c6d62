#include "mrgraph/any_policy.h"

#include <absl/strings/str_cat.h>

namespace mrgraph {

AnyPolicy::AnyPolicy() : AnyPolicy(MrBatch{}) {}

absl::Status detail::monotone_queue_error(std::string_view name) {
  return absl::InvalidArgumentError(absl::StrCat(
      "the queue ", std::string(name),
      " cannot serve Prim: it needs monotone keys, and Prim's keys fall as well as rise"));
}

}  // namespace mrgraph
