#include "python/native/queues.h"

#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "mrgraph/study/compare.h"
#include "python/native/arrays.h"
#include "python/native/network.h"

namespace mrgraph::python {
namespace {

using Names = std::vector<std::string>;

Names queue_names() {
  Names names;
  for (const study::Contender& queue : study::contenders()) names.push_back(queue.name);
  return names;
}

std::pair<std::vector<study::Record>, Names> compare(const Network& network, Names queues,
                                                     const Names& algorithms,
                                                     const std::vector<double>& resolutions,
                                                     std::size_t queries, std::size_t rounds) {
  study::CompareOptions options{
      .boost = std::erase(queues, "boost") > 0,
      .algorithms = algorithms,
      .resolutions = resolutions,
      .queries = queries,
      .run = {.rounds = rounds, .on_progress = [](double) { Call::stop_if_interrupted(); }}};
  for (const std::string& name : queues) options.queues.push_back(queue_named(name));
  study::Report report = unlocked([&] {
    return value_of(study::compare({{"graph", network.file()}}, options));
  });
  return {std::move(report.records), std::move(report.warnings)};
}

}  // namespace

study::Contender queue_named(const std::string& name, std::optional<double> resolution) {
  const study::Contender* const found = study::find_contender(name);
  if (found == nullptr) {
    throw Failure(absl::InvalidArgumentError(
        absl::StrCat("there is no queue '", name, "'; mrgraph.QUEUES lists them")));
  }
  if (resolution && !found->has_resolution)
    throw Failure(
        absl::InvalidArgumentError(absl::StrCat("the queue ", name, " has no resolution")));
  study::Contender queue = *found;
  if (resolution) queue.resolution = resolution;
  return queue;
}

void bind_queues(nb::class_<Network>& network) {
  network.def_static("queue_names", queue_names).def("compare", compare);
}

}  // namespace mrgraph::python
