#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

enum { SPARES = 16 };

_Static_assert(sizeof(struct status) == 56, "as in NativeRecord.java");

static struct description *_Atomic spares[SPARES];

static int64_t nanos(int64_t seconds, int64_t more) { return seconds * 1000000000 + more; }

// For a kernel before 4.11, or a sandbox that refuses statx.
static struct status without_birth(int folder, const char *name, int flags) {
  struct stat file;
  if (syscall(SYS_newfstatat, folder, name, &file, flags) != 0) {
    return (struct status){0};
  }
  return (struct status){
      .device = file.st_dev,
      .inode = file.st_ino,
      .size = file.st_size,
      .changed_nanos = nanos(file.st_ctim.tv_sec, file.st_ctim.tv_nsec),
      .modified_nanos = nanos(file.st_mtim.tv_sec, file.st_mtim.tv_nsec),
      .links = file.st_nlink,
      .mode = file.st_mode,
  };
}

struct status status_at(int folder, const char *name, int flags) {
  struct statx file;
  if (syscall(SYS_statx, folder, name, flags, STATX_BASIC_STATS | STATX_BTIME, &file) != 0) {
    return errno == ENOSYS || errno == EPERM ? without_birth(folder, name, flags)
                                             : (struct status){0};
  }
  bool born = file.stx_mask & STATX_BTIME;
  return (struct status){
      .device = makedev(file.stx_dev_major, file.stx_dev_minor),
      .inode = file.stx_ino,
      .created_nanos = born ? nanos(file.stx_btime.tv_sec, file.stx_btime.tv_nsec) : 0,
      .size = file.stx_size,
      .changed_nanos = nanos(file.stx_ctime.tv_sec, file.stx_ctime.tv_nsec),
      .modified_nanos = nanos(file.stx_mtime.tv_sec, file.stx_mtime.tv_nsec),
      .links = file.stx_nlink,
      .mode = file.stx_mode,
  };
}

struct status status_of(int descriptor) {
  return status_at(descriptor, "", AT_EMPTY_PATH);
}

struct description *description_borrow(void) {
  struct description *found = NULL;
  for (int i = 0; i < SPARES && found == NULL; i++) {
    found = atomic_exchange(&spares[i], NULL);
  }
  if (found == NULL) {
    return reserve_memory(sizeof *found);
  }
  found->bytes = 0;
  return found;
}

void description_return(struct description *description) {
  for (int i = 0; i < SPARES && description != NULL; i++) {
    description = atomic_exchange(&spares[i], description);
  }
  if (description != NULL) {
    munmap(description, sizeof *description);
  }
}

void describe_status(struct description *description, const struct status *status) {
  memcpy(description->content + description->bytes, status, sizeof *status);
  description->bytes += sizeof *status;
}

bool describe_descriptor(struct description *description, int descriptor) {
  // Not snprintf, which may allocate.
  static const char FOLDER[] = "/proc/self/fd/";
  char buffer[32];
  char *link = buffer + sizeof buffer - 1;
  *link = 0;
  do {
    *--link = (char)('0' + descriptor % 10);
    descriptor /= 10;
  } while (descriptor > 0);
  link = memcpy(link - strlen(FOLDER), FOLDER, strlen(FOLDER));

  char *path = description->content + description->bytes;
  ssize_t length = readlink(link, path, PATH_MAX - 1);
  if (length <= 0 || path[0] != '/') {
    return false;
  }
  path[length] = 0;
  description->bytes += length + 1;
  return true;
}

static bool describe_working_folder(struct description *description) {
  char *path = description->content + description->bytes;
  long length = syscall(SYS_getcwd, path, PATH_MAX);
  description->bytes += length > 0 ? length : 0;
  return length > 0 && path[0] == '/';
}

bool describe_name(struct description *description, int folder, const char *name) {
  size_t length = strnlen(name, PATH_MAX);
  if (length == PATH_MAX) {
    return false;
  }
  if (name[0] != '/') {
    if (folder == AT_FDCWD ? !describe_working_folder(description)
                           : folder < 0 || !describe_descriptor(description, folder)) {
      return false;
    }
    char *end = description->content + description->bytes;
    if (end[-2] == '/') {
      description->bytes--;
    } else {
      end[-1] = '/';
    }
  }
  memcpy(description->content + description->bytes, name, length + 1);
  description->bytes += length + 1;
  return true;
}
