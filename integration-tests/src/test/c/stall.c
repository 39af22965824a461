// Preloaded, it stands in for stalled storage. While the file "stall" exists, a thread named
// "stalled" does not come back from reading data/slow, and creates "stalling" to say so.
#define _GNU_SOURCE
#include <fcntl.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static void wait_for_storage(int fd) {
  char thread[17] = {0};
  struct stat file, slow;
  prctl(PR_GET_NAME, thread);
  if (strcmp(thread, "stalled") != 0 || fstat(fd, &file) != 0 || stat("data/slow", &slow) != 0 ||
      file.st_ino != slow.st_ino) {
    return;
  }
  close(creat("stalling", 0600));
  while (access("stall", F_OK) == 0) {
    usleep(10000);
  }
}

ssize_t read(int fd, void *to, size_t length) {
  wait_for_storage(fd);
  return syscall(SYS_read, fd, to, length);
}

ssize_t pread64(int fd, void *to, size_t length, off64_t offset) {
  wait_for_storage(fd);
  return syscall(SYS_pread64, fd, to, length, offset);
}

ssize_t pread(int fd, void *to, size_t length, off_t offset) {
  return pread64(fd, to, length, offset);
}
