// Chooses and prepares the method of the route command, and makes a search for each thread.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "cli/inputs.h"

namespace mrgraph::cli {

template <FileWeight W>
class Router {
 public:
  using Search = std::function<Route<CsrGraph<W>>(Vertex source, Vertex target)>;

  // Loads the coordinates into `file` if the method or the format needs them.
  Router(const Arguments& arguments, GraphFile<W>& file, study::Contender queue,
         std::size_t queries);

  Search make_search() const;

 private:
  const GraphFile<W>& file_;
  study::Contender queue_;
  bool prepare_;
  std::string method_;
  std::optional<mrgraph::detail::AnyBound> bound_;
};

}  // namespace mrgraph::cli
