// Building a graph from a list of arcs.
#include "mrgraph/graph/csr_graph.h"

namespace mrgraph {

template auto CsrGraph<std::int32_t>::from_list(std::size_t, absl::Span<const Arc<std::int32_t>>,
                                                bool) -> absl::StatusOr<CsrGraph>;
template auto CsrGraph<std::int64_t>::from_list(std::size_t, absl::Span<const Arc<std::int64_t>>,
                                                bool) -> absl::StatusOr<CsrGraph>;
template auto CsrGraph<double>::from_list(std::size_t, absl::Span<const Arc<double>>, bool)
    -> absl::StatusOr<CsrGraph>;

}  // namespace mrgraph
