// Objects that are costly to make and serve one thread at a time, kept for the next taker. O(1).
#pragma once

#include <concepts>
#include <list>
#include <mutex>

namespace mrgraph::detail {

template <class T>
class Pool {
 public:
  // Calls use(object) on an idle object, or on a new one. One whose use throws is dropped.
  template <std::invocable Make, std::invocable<T&> Use>
  void lend(Make make, Use use) const {
    std::list<T> lent;
    std::unique_lock lock(mutex_);
    if (!idle_.empty()) lent.splice(lent.end(), idle_, idle_.begin());
    lock.unlock();
    if (lent.empty()) lent.push_back(make());
    use(lent.front());
    lock.lock();
    idle_.splice(idle_.begin(), lent);
  }

 private:
  mutable std::mutex mutex_;
  mutable std::list<T> idle_;
};

}  // namespace mrgraph::detail
