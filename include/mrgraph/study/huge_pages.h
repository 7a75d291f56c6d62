// Gives all contenders the same page size. Our large arrays ask Linux for huge pages, and a peer's
// come from malloc, which does not; that alone would be worth a few percent.
#pragma once

namespace mrgraph::study {

// Has glibc serve the calling thread from one heap of huge pages, which it keeps. That changes the
// whole process, so it is for programs, before they load a graph. A further call gives the free
// memory back, so that what follows pays for its pages as a new process does. It costs
// address space, and no memory.
void give_all_huge_pages();

}  // namespace mrgraph::study
