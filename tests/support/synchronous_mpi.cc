// Preloaded, it makes each standard send wait for its receive, as the MPI standard allows.
#include <mpi.h>

#include <cstdio>

// NOLINTBEGIN(readability-identifier-naming): MPI's names
int MPI_Send(const void* buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm) {
  return PMPI_Ssend(buf, count, datatype, dest, tag, comm);
}

int MPI_Isend(const void* buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm,
              MPI_Request* request) {
  return PMPI_Issend(buf, count, datatype, dest, tag, comm, request);
}

int MPI_Finalize() {
  std::fputs("sends are synchronous\n", stderr);
  return PMPI_Finalize();
}
// NOLINTEND(readability-identifier-naming)
