#include "cli/router.h"

#include <memory>

#include "cli/batch.h"
#include "cli/failure.h"
#include "cli/rows.h"
#include "cli/terminal.h"

namespace mrgraph::cli {
namespace {

constexpr std::size_t kQueriesToPrepare = 256;

// Landmarks cost as much as about 100 plain routes, and 64 bytes or more per vertex. Reversing the
// graph costs about two.
std::string best_method(const Arguments& arguments, const VertexIds& ids, std::size_t queries) {
  constexpr std::size_t kManyQueries = 128;
  if (ids.grid_width() > 0) return "astar";
  if (queries >= kManyQueries && detail::may_add_tables(ids.size())) return "alt";
  if (arguments.has("--coords") ||
      (queries >= kManyQueries && find_coordinates(arguments.text("GRAPH"))))
    return "astar";
  return queries >= 8 ? "bidirectional" : "dijkstra";
}

}  // namespace

template <FileWeight W>
Router<W>::Router(const Arguments& arguments, GraphFile<W>& file, study::Contender queue,
                  std::size_t queries)
    : file_(file),
      queue_(std::move(queue)),
      prepare_(queries >= kQueriesToPrepare && detail::may_add_tables(file.ids.size())),
      method_(arguments.text("--method", best_method(arguments, file.ids, queries))) {
  const bool octile = method_ == "astar" && file.ids.grid_width() > 0 && !arguments.has("--coords");
  const bool straight = method_ == "astar" && !octile;
  const bool drawn = format_of(arguments) == Format::kGeoJson;
  if (straight || drawn || arguments.has("--coords")) {
    file.coordinates =
        load_coordinates(arguments, arguments.text("GRAPH"), file.ids, std::move(file.coordinates));
    if (!file.coordinates) {
      fail(arguments.text("GRAPH"), ": ", drawn ? "GeoJSON" : "A*",
           " needs coordinates, and no .co file lies beside the graph; ", "name one with --coords",
           drawn ? "" : ", or use --method alt");
    }
  }
  if (octile) bound_ = {OctileBound(file.ids.grid_width())};
  if (straight) bound_ = {value_of(StraightLineBound::calibrate(file.graph, *file.coordinates))};
  if (method_ != "alt") return;
  const Progress progress("landmarks");
  absl::StatusOr<Landmarks> landmarks =
      Landmarks::build(file.graph, {.threads = thread_limit(arguments)});
  // An overflow far from every route must not fail the routes, which plain Dijkstra then finds.
  if (!absl::IsOutOfRange(landmarks.status())) bound_ = {value_of(std::move(landmarks))};
  progress.finish("built landmarks");
}

template <FileWeight W>
typename Router<W>::Search Router<W>::make_search() const {
  const auto own = [&]<class Method>(Method method) -> Search {
    if constexpr (requires { method.prepare(); }) {
      if (prepare_) method.prepare();
    }
    return
        [search = std::make_shared<Method>(std::move(method)), &ids = file_.ids](
            Vertex source, Vertex target) { return value_of(search->route(source, target), ids); };
  };
  if (bound_) return own(queue_.astar(file_.graph, *bound_));
  if (method_ == "bidirectional") return own(queue_.bidirectional(file_.graph));
  return own(queue_.dijkstra(file_.graph));
}

template class Router<std::int32_t>;
template class Router<std::int64_t>;
template class Router<double>;

}  // namespace mrgraph::cli
