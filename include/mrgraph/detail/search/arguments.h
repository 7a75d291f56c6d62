// Parameters that take a number of any type and notice one that does not fit, where the language
// would wrap it around in silence. O(1).
#pragma once

#include <absl/status/status.h>
#include <absl/strings/str_cat.h>

#include <concepts>
#include <limits>
#include <string>
#include <type_traits>

#include "mrgraph/graph/concepts.h"

namespace mrgraph::detail {

template <std::integral To, class From>
constexpr bool fits_in(const From& number) {
  using Limits = std::numeric_limits<To>;
  if constexpr (std::is_enum_v<From>) {
    return fits_in<To>(static_cast<std::underlying_type_t<From>>(number));
  } else if constexpr (std::floating_point<From>) {
    constexpr auto kHalfRange = Limits::max() / 2 + 1;
    return number >= static_cast<From>(Limits::min()) && number < static_cast<From>(kHalfRange) * 2;
  } else if constexpr (std::integral<From>) {
    const auto narrowed = static_cast<To>(number);
    return static_cast<From>(narrowed) == number && (narrowed > To{0}) == (number > From{0});
  } else {
    return true;
  }
}

// A vertex as the caller wrote it.
template <std::integral V>
struct CheckedVertex {
  CheckedVertex() = default;

  template <std::convertible_to<V> Number>
  CheckedVertex(const Number& number) : fits(fits_in<V>(number)) {
    if (fits) {
      vertex = static_cast<V>(number);
    } else if constexpr (std::constructible_from<long double, Number>) {
      misfit = static_cast<long double>(number);
    }
  }

  V vertex{};
  bool fits = true;
  long double misfit = 0;
};

// Null for a number that is no value of V.
template <class V>
const V* vertex_in(const V& vertex) {
  return &vertex;
}
template <std::integral V>
const V* vertex_in(const CheckedVertex<V>& given) {
  return given.fits ? &given.vertex : nullptr;
}

// That number, for a message.
template <class V>
std::string number_in(const V& /*vertex*/) {
  return {};
}
template <std::integral V>
std::string number_in(const CheckedVertex<V>& given) {
  const std::string text = std::to_string(given.misfit);
  return text.substr(0, text.find_first_of(".,"));
}

template <class V>
struct VertexParameter {
  using type = V;
};
template <std::integral V>
struct VertexParameter<V> {
  using type = CheckedVertex<V>;
};

template <class V>
using GivenVertex = typename VertexParameter<V>::type;

inline absl::Status misfit_error(absl::string_view role, const std::string& number) {
  return absl::InvalidArgumentError(
      absl::StrCat(role, " ", number, " is not a vertex: it does not fit the graph's vertex type"));
}

// A limit on distances. One beyond their type, such as infinity, is no limit.
template <class Distance>
struct Radius {
  Radius() = default;

  template <std::convertible_to<Distance> Number>
  Radius(const Number& number) {
    if constexpr (std::is_arithmetic_v<Number>) {
      if (!(number >= Number{0})) fault = absl::StrCat(static_cast<double>(number));
      if constexpr (std::integral<Distance>) {
        limit = fits_in<Distance>(number) ? static_cast<Distance>(number) : kUnreachable<Distance>;
      } else {
        limit = static_cast<Distance>(number);
      }
    } else {
      *this = static_cast<Distance>(number);
    }
  }

  Distance limit = 0;
  std::string fault;  // The number, if it is negative or NaN.
};

}  // namespace mrgraph::detail
