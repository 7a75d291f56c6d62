// The queries of every search, and Dijkstra's loop on the default queue.
#include "mrgraph/dijkstra.h"

namespace mrgraph::detail {

template class Search<CsrGraph<std::int32_t>>;
template class Search<CsrGraph<std::int64_t>>;
template class Search<CsrGraph<double>>;

template class Preparation<CsrGraph<std::int32_t>>;
template class Preparation<CsrGraph<std::int64_t>>;
template class Preparation<CsrGraph<double>>;

template struct LoopMaker<CsrGraph<std::int32_t>, MrBatch, NoGuide>;
template struct LoopMaker<CsrGraph<std::int64_t>, MrBatch, NoGuide>;
template struct LoopMaker<CsrGraph<double>, MrBatch, NoGuide>;

}  // namespace mrgraph::detail
