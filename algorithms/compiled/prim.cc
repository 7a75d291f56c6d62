// What Prim does on every queue, and its loop on the default one.
#include "mrgraph/prim.h"

namespace mrgraph::detail {

template absl::StatusOr<Forest<CsrGraph<std::int32_t>>> spanning_forest(
    const CsrGraph<std::int32_t>&, const PrimQueue&, bool, GrowForest<CsrGraph<std::int32_t>>);
template absl::StatusOr<Forest<CsrGraph<std::int64_t>>> spanning_forest(
    const CsrGraph<std::int64_t>&, const PrimQueue&, bool, GrowForest<CsrGraph<std::int64_t>>);
template absl::StatusOr<Forest<CsrGraph<double>>> spanning_forest(const CsrGraph<double>&,
                                                                  const PrimQueue&, bool,
                                                                  GrowForest<CsrGraph<double>>);

template absl::StatusOr<Forest<CsrGraph<std::int32_t>>> spanning_forest(
    const CsrGraph<std::int32_t>&, const MrBatch&, bool);
template absl::StatusOr<Forest<CsrGraph<std::int64_t>>> spanning_forest(
    const CsrGraph<std::int64_t>&, const MrBatch&, bool);
template absl::StatusOr<Forest<CsrGraph<double>>> spanning_forest(const CsrGraph<double>&,
                                                                  const MrBatch&, bool);

}  // namespace mrgraph::detail
