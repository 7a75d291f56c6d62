// Draws charts and maps as SVG that stands alone. Colours follow the reader's light or dark scheme.
// They come from Okabe and Ito's palette for colour-blind readers, and lines differ in marker too.
#pragma once

#include <string>

#include "mrgraph/study/detail/figures.h"

namespace mrgraph::study {

std::string to_svg(const detail::Chart& chart);
std::string to_svg(const detail::SearchMap& map);

}  // namespace mrgraph::study
