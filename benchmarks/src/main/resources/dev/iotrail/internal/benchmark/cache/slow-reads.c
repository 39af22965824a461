/* Loaded into bindfs, so that each read of its mount waits as for network storage. */
#define _GNU_SOURCE
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

ssize_t pread64(int fd, void *to, size_t length, off64_t offset) {
  struct timespec delay = {.tv_nsec = 1000000};
  /* Linux would otherwise sleep some 50 microseconds longer. */
  prctl(PR_SET_TIMERSLACK, 1);
  nanosleep(&delay, NULL);
  return syscall(SYS_pread64, fd, to, length, offset);
}
