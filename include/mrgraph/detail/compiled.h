// The weight types for which the library holds the default queue's algorithms, compiled.
//
// Its CMake targets define MRGRAPH_COMPILED, under which the headers declare that code `extern`.
// Without the macro a program compiles what it uses. An optimiser instantiates inline functions
// even when they are `extern`, so what the library holds is defined outside its class.
#pragma once

#include <concepts>
#include <cstdint>

namespace mrgraph::detail {

#ifdef MRGRAPH_COMPILED
constexpr bool kCompiled = true;
#else
constexpr bool kCompiled = false;
#endif

template <class W>
concept CompiledWeight =
    std::same_as<W, std::int32_t> || std::same_as<W, std::int64_t> || std::same_as<W, double>;

}  // namespace mrgraph::detail
