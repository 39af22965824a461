// player SCRIPT LIMIT normal|random: makes a script's file calls and hints in a cgroup with that
// memory limit, and prints the blocks and the requests that the disk read. Only for the guest.
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

// In the order of Script.Action.
enum { SIZE, OPEN, READ, WRITE, LOAD, STORE, SYNC, CUT, STEER, FETCH, DROP, REFETCH };
enum { PAGE = 4096, BUFFER = 16 << 20, MOST_FILES = 1 << 14, LARGEST_FETCH = 512 << 10 };
enum { LARGEST_REFETCH = 2 << 20 };
static const long MAPPING = 512L << 20;

struct step {
  int32_t action, file;
  int64_t offset, length;
};

// A file that is on the disk at the start is never cut or deleted, since the next play needs it.
struct file {
  int fd, original, random;
  long first_size, refetched_to;
  char *map;
};

static struct file files[MOST_FILES];
static char buffer[BUFFER];
static int all_random;
static long sectors_before_read;

static void require(int holds, const char *what) {
  if (!holds) {
    perror(what);
    exit(1);
  }
}

static void put(const char *path, const char *text) {
  int fd = open(path, O_WRONLY);
  require(fd >= 0 && write(fd, text, strlen(text)) > 0, path);
  close(fd);
}

static void disk_reads(long *requests, long *blocks) {
  long merged, sectors;
  FILE *counts = fopen("/sys/block/nullb0/stat", "r");
  require(counts && fscanf(counts, "%ld %ld %ld", requests, &merged, &sectors) == 3, "the disk");
  fclose(counts);
  *blocks = sectors / 8;
}

static const char *name(int number, int original) {
  static char path[32];
  snprintf(path, sizeof path, original ? "/data/%d" : "/data/new%d", number);
  return path;
}

static void advise(struct file *file) {
  int random = all_random || file->random;
  posix_fadvise(file->fd, 0, 0, random ? POSIX_FADV_RANDOM : POSIX_FADV_NORMAL);
  if (file->map)
    madvise(file->map, MAPPING, random ? MADV_RANDOM : MADV_NORMAL);
}

// A new descriptor, so that Linux's read-ahead starts afresh.
static void reopen(int number) {
  struct file *file = &files[number];
  if (file->fd > 0)
    close(file->fd);
  file->fd = open(name(number, file->original), O_RDWR | O_CREAT, 0600);
  require(file->fd >= 0, "open");
  advise(file);
}

static void touch(struct file *file, const struct step *step) {
  struct stat status;
  if (!file->map) {
    file->map = mmap(0, MAPPING, PROT_READ | PROT_WRITE, MAP_SHARED, file->fd, 0);
    require(file->map != MAP_FAILED, "mmap");
    advise(file);
  }
  long end = step->offset + step->length;
  require(end <= MAPPING && fstat(file->fd, &status) == 0, "a mapped access");
  if (status.st_size < end)
    require(ftruncate(file->fd, end) == 0, "ftruncate");
  for (volatile char *at = file->map + step->offset; at < file->map + end; at += PAGE) {
    char byte = *at;
    if (step->action == STORE)
      *at = byte;
  }
}

static void fetch(struct file *file, const struct step *step) {
  for (long done = 0; done < step->length; done += LARGEST_FETCH) {
    long piece = step->length - done < LARGEST_FETCH ? step->length - done : LARGEST_FETCH;
    posix_fadvise(file->fd, step->offset + done, piece, POSIX_FADV_WILLNEED);
  }
}

static long sectors_read(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_inblock;
}

// The agent goes by the read's duration, which under emulation says nothing.
static void refetch(struct file *file, const struct step *step) {
  long left = file->refetched_to - step->offset;
  if (sectors_read() > sectors_before_read && (left <= 0 || left > LARGEST_REFETCH)) {
    file->refetched_to = step->offset + step->length;
    fetch(file, step);
  }
}

static void drop(struct file *file, long offset, long length) {
  if (file->map)
    madvise(file->map + offset, length ? length : MAPPING - offset, MADV_PAGEOUT);
  posix_fadvise(file->fd, offset, length, POSIX_FADV_DONTNEED);
}

static void cut(int number, long size) {
  struct file *file = &files[number];
  if (!file->original) {
    require(ftruncate(file->fd, size) == 0, "ftruncate");
    return;
  }
  drop(file, (size + PAGE - 1) / PAGE * PAGE, 0);
  if (size == 0) {
    if (file->map)
      munmap(file->map, MAPPING);
    file->map = 0;
    file->original = 0;
    reopen(number);
  }
}

static void play(const struct step *step) {
  struct file *file = &files[step->file];
  long length = step->length < BUFFER ? step->length : BUFFER;
  if (step->action == OPEN || file->fd == 0)
    reopen(step->file);
  switch (step->action) {
    case READ: require(pread(file->fd, buffer, length, step->offset) >= 0, "read"); break;
    case WRITE: require(pwrite(file->fd, buffer, length, step->offset) >= 0, "write"); break;
    case LOAD:
    case STORE: touch(file, step); break;
    case SYNC: fdatasync(file->fd); break;
    case CUT: cut(step->file, step->length); break;
    case STEER:
      file->random = step->length;
      advise(file);
      break;
    case FETCH: fetch(file, step); break;
    case REFETCH: refetch(file, step); break;
    case DROP: drop(file, step->offset, step->length); break;
  }
}

int main(int count, char **arguments) {
  struct stat status;
  require(count == 4 && stat(arguments[1], &status) == 0, "the script");
  all_random = strcmp(arguments[3], "random") == 0;
  // The script, the buffer and the files' inodes are charged to nobody before the limit begins.
  const struct step *step =
      mmap(0, status.st_size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, open(arguments[1], 0), 0);
  require(step != MAP_FAILED, "the script");
  const struct step *end = step + status.st_size / sizeof *step;
  memset(buffer, 1, BUFFER);
  int known = 0;
  for (; step < end && step->action == SIZE; step++) {
    require(known++ == step->file && known < MOST_FILES, "too many files");
    files[step->file].first_size = step->length;
    files[step->file].original = step->length > 0;
    if (step->length > 0)
      reopen(step->file);
  }
  require(mkdir("/cgroup/play", 0700) == 0, "the cgroup");
  put("/cgroup/play/memory.max", arguments[2]);
  put("/cgroup/play/cgroup.procs", "0");

  long requests, blocks, requests_before, blocks_before;
  disk_reads(&requests_before, &blocks_before);
  for (; step < end; step++) {
    if (step + 1 < end && step[1].action == REFETCH)
      sectors_before_read = sectors_read();
    play(step);
  }
  disk_reads(&requests, &blocks);
  printf("%ld %ld\n", blocks - blocks_before, requests - requests_before);

  put("/cgroup/cgroup.procs", "0");
  rmdir("/cgroup/play");
  for (int number = 0; number < known; number++) {
    if (!files[number].original)
      unlink(name(number, 0));
    long size = files[number].first_size;
    if (size > 0 && stat(name(number, 1), &status) == 0 && status.st_size != size) {
      require(truncate(name(number, 1), size) == 0, "truncate");
    }
  }
  return 0;
}
