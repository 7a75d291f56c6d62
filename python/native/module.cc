// mrgraph._native, which the package alone calls. _native.pyi has its types.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/unique_ptr.h>

#include "mrgraph/datasets/memory.h"
#include "python/native/arrays.h"
#include "python/native/engine.h"
#include "python/native/queues.h"

namespace mrgraph::python {
namespace {

using List = Given<const Vertex>;

std::vector<VertexPair> pairs_of(const List& sources, const List& targets) {
  require_size(targets.size(), sources.size());
  std::vector<VertexPair> pairs(sources.size());
  for (std::size_t i = 0; i < pairs.size(); ++i) pairs[i] = {sources.data()[i], targets.data()[i]};
  return pairs;
}

nb::tuple tuple_of(Paths paths) {
  return nb::make_tuple(array_of(std::move(paths.distances)), array_of(std::move(paths.ends)),
                        array_of(std::move(paths.vertices)), array_of(std::move(paths.edges)));
}

nb::tuple tuple_of(Cells cells) {
  return nb::make_tuple(array_of(std::move(cells.rows)), array_of(std::move(cells.columns)),
                        array_of(std::move(cells.distances)));
}

nb::tuple tuple_of(Spanning forest) {
  return nb::make_tuple(forest.weight, array_of(std::move(forest.tails)),
                        array_of(std::move(forest.heads)), array_of(std::move(forest.weights)),
                        array_of(std::move(forest.edges)));
}

std::unique_ptr<Engine> make_engine(const Network& network, int method, const std::string& queue,
                                    std::optional<double> resolution, std::size_t threads,
                                    bool prepared) {
  static const std::size_t kMemory = usable_memory() / 2;
  RouterOptions options{
      .method = static_cast<Method>(method), .threads = threads, .memory = kMemory};
  if (!queue.empty()) options.queue = queue_named(queue, resolution);
  return unlocked([&] { return Engine::make(network, options, prepared); });
}

void bind_pairs(nb::class_<Engine>& engine) {
  engine
      .def("distance",
           [](const Engine& self, Vertex source, Vertex target) {
             return unlocked([&] { return self.distance(source, target); });
           })
      .def("distances",
           [](const Engine& self, const List& sources, const List& targets) {
             return array_of(unlocked([&] { return self.distances(pairs_of(sources, targets)); }));
           })
      .def("routes",
           [](const Engine& self, const List& sources, const List& targets) {
             return tuple_of(unlocked([&] { return self.routes(pairs_of(sources, targets)); }));
           })
      .def("alternatives", [](const Engine& self, Vertex source, Vertex target, std::size_t count) {
        return tuple_of(unlocked([&] { return self.alternatives({source, target}, count); }));
      });
}

// Python allocates the large answers, so that NumPy can give them huge pages.
void bind_tables(nb::class_<Engine>& engine) {
  engine
      .def("matrix",
           [](const Engine& self, const List& sources, const List& targets,
              const Given<double>& cells) {
             unlocked([&] { self.matrix(span_of(sources), span_of(targets), span_of(cells)); });
           })
      .def("matrix_within",
           [](const Engine& self, const List& sources, const List& targets, double radius) {
             return tuple_of(unlocked(
                 [&] { return self.matrix_within(span_of(sources), span_of(targets), radius); }));
           })
      .def("trees",
           [](const Engine& self, const List& sources, bool together, double radius,
              const Given<double>& distances, const Given<std::int32_t>& parents,
              const Given<std::int32_t>& roots, std::int32_t none) {
             const Trees trees{span_of(distances), span_of(parents), span_of(roots), none};
             unlocked([&] { self.trees(span_of(sources), together, radius, trees); });
           })
      .def(
          "reach",
          [](const Engine& self, const List& sources, double radius, std::optional<Vertex> target) {
            return tuple_of(unlocked([&] { return self.reach(span_of(sources), radius, target); }));
          },
          nb::arg("sources"), nb::arg("radius"), nb::arg("target").none());
}

void bind_engine(nb::module_& module) {
  nb::class_<Engine> engine(module, "Engine");
  engine
      .def_static("make", make_engine, nb::arg("network"), nb::arg("method") = 0,
                  nb::arg("queue") = "", nb::arg("resolution") = nb::none(), nb::arg("threads") = 0,
                  nb::arg("prepared") = false)
      .def("network", &Engine::network)
      .def("explain", [](const Engine& self) { return self.last_plan().reason; })
      .def("forest", [](const Engine& self, bool maximum, bool edges) {
        return tuple_of(unlocked([&] { return self.forest(maximum, edges); }));
      });
  bind_pairs(engine);
  bind_tables(engine);
}

}  // namespace
}  // namespace mrgraph::python

NB_MODULE(_native, module) {
  using namespace mrgraph::python;
  nb::set_leak_warnings(false);  // A daemon thread may still hold a graph at exit.
  set_up_calls();
  module.attr("version") = MRGRAPH_VERSION;
  nb::class_<Network> network(module, "Network");
  bind_building(network);
  bind_contents(network);
  bind_files(network);
  bind_heap_order(network);
  bind_queues(network);
  bind_engine(module);
}
