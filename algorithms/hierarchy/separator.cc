#include "algorithms/hierarchy/separator.h"

#include <dlfcn.h>
#include <metis.h>

#include <array>
#include <atomic>
#include <mutex>
#include <random>

#include "algorithms/watch.h"

// METIS draws its random numbers from one generator per process, so that calls which overlap would
// change each other's results. The three functions below stand in for its own, and give each of our
// calls a generator. Other callers are passed on to METIS's. Where the linker prefers those, our
// calls take turns.
namespace {

thread_local std::mt19937* own_generator = nullptr;
std::atomic<bool> stands_in = false;

template <class Function>
Function* original(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

}  // namespace

extern "C" {

[[gnu::weak]] void gk_randinit(std::uint64_t seed) {
  if (own_generator != nullptr) {
    stands_in = true;
    return;
  }
  static auto* const kOriginal = original<void(std::uint64_t)>("gk_randinit");
  kOriginal(seed);
}

[[gnu::weak]] std::uint32_t gk_randint32() {
  if (own_generator != nullptr) return static_cast<std::uint32_t>((*own_generator)() >> 1);
  static auto* const kOriginal = original<std::uint32_t()>("gk_randint32");
  return kOriginal();
}

[[gnu::weak]] std::uint64_t gk_randint64() {
  if (own_generator != nullptr) return (*own_generator)() >> 1;
  static auto* const kOriginal = original<std::uint64_t()>("gk_randint64");
  return kOriginal();
}
}

namespace mrgraph::detail::hierarchy {

std::vector<std::uint32_t> separate(const Adjacency& graph) {
  std::vector<idx_t> first(graph.first.begin(), graph.first.end());
  std::vector<idx_t> heads(graph.heads.begin(), graph.heads.end());
  std::vector<idx_t> halves(graph.size());
  // METIS ends the process when memory runs out, so first see that there is plenty.
  ::operator delete(::operator new(sizeof(idx_t) * (48 * first.size() + 12 * heads.size())));

  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  options[METIS_OPTION_UFACTOR] = 200;  // A half may hold 60% of the vertices.
  options[METIS_OPTION_SEED] = 1;
  static std::mutex turns;
  std::unique_lock lock(turns, std::defer_lock);
  if (!stands_in) lock.lock();
  std::mt19937 generator;
  own_generator = &generator;
  auto size = static_cast<idx_t>(graph.size());
  idx_t separator_size = 0;
  const int outcome = METIS_ComputeVertexSeparator(&size, first.data(), heads.data(), nullptr,
                                                   options.data(), &separator_size, halves.data());
  own_generator = nullptr;
  if (outcome != METIS_OK) throw GiveUp{absl::InternalError("METIS could not split the graph")};
  return {halves.begin(), halves.end()};
}

}  // namespace mrgraph::detail::hierarchy
