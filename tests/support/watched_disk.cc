// Preloaded, it tells of each fsync and rename on standard error. With MRGRAPH_BAD_DISK set, fsync
// fails.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
int fsync(int file) {
  struct stat info {};
  fstat(file, &info);
  std::fputs(S_ISDIR(info.st_mode) ? "folder\n" : "file\n", stderr);
  errno = EIO;
  return std::getenv("MRGRAPH_BAD_DISK") != nullptr ? -1 : 0;
}

int rename(const char* from, const char* to) noexcept {
  std::fputs("rename\n", stderr);
  return renameat(AT_FDCWD, from, AT_FDCWD, to);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
