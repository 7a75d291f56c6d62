// The tag of members that only the library's own heuristics have, so that a user's member of the
// same name is never mistaken for one.
#pragma once

namespace mrgraph::detail {

struct OwnHeuristic {};

}  // namespace mrgraph::detail
