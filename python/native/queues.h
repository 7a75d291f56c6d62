// The library's queues, by name.
#pragma once

#include <optional>
#include <string>

#include "mrgraph/study/contender.h"

namespace mrgraph::python {

// Throws a Failure for an unknown name, or a resolution that the queue does not have.
study::Contender queue_named(const std::string& name, std::optional<double> resolution = {});

}  // namespace mrgraph::python
