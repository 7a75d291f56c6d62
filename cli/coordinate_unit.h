// The flag that says what the numbers of a coordinates file mean.
#pragma once

#include "cli/command.h"
#include "mrgraph/graph/coordinates.h"

namespace mrgraph::cli {

inline Flag coordinate_unit_flag() {
  return {"--coords-unit",
          "UNIT",
          "degrees, microdegrees, or plane, as for UTM (default: by the numbers' range)",
          {"degrees", "microdegrees", "plane"}};
}

inline CoordinateUnit coordinate_unit(const Arguments& arguments) {
  const std::string unit = arguments.text("--coords-unit");
  if (unit == "degrees") return CoordinateUnit::kDegrees;
  if (unit == "microdegrees") return CoordinateUnit::kMicrodegrees;
  return unit == "plane" ? CoordinateUnit::kPlane : CoordinateUnit::kAuto;
}

}  // namespace mrgraph::cli
