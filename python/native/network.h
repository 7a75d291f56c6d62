// A graph with what else its file says, of any weight type. It never changes.
#pragma once

#include <memory>
#include <utility>
#include <variant>

#include "mrgraph/datasets/graph_file.h"
#include "python/native/calls.h"

namespace mrgraph::python {

class Network {
 public:
  explicit Network(AnyGraphFile file)
      : file_(std::make_shared<const AnyGraphFile>(std::move(file))) {}

  const AnyGraphFile& file() const { return *file_; }

  template <class Visit>
  decltype(auto) visit(Visit visit) const {
    return std::visit(visit, *file_);
  }

 private:
  std::shared_ptr<const AnyGraphFile> file_;
};

void bind_building(nb::class_<Network>& network);
void bind_contents(nb::class_<Network>& network);
void bind_files(nb::class_<Network>& network);
void bind_heap_order(nb::class_<Network>& network);
void bind_queues(nb::class_<Network>& network);

}  // namespace mrgraph::python
