// Reads, writes, syncs and the other calls on an open file.
#include <fcntl.h>
#include <sys/sendfile.h>
#include <sys/uio.h>
#include <unistd.h>

#include "hooks.h"

// What _FORTIFY_SOURCE makes of a read.
ssize_t __read_chk(int fd, void *bytes, size_t count, size_t room);
ssize_t __pread_chk(int fd, void *bytes, size_t count, off_t offset, size_t room);
ssize_t __pread64_chk(int fd, void *bytes, size_t count, off_t offset, size_t room);

#define MOVES(name, kind, where, parameters, arguments) \
  static ssize_t hook_##name parameters {               \
    struct call call;                                   \
    if (!call_begin_moving(&call, kind, fd, where)) {   \
      return name arguments;                            \
    }                                                   \
    ssize_t moved = name arguments;                     \
    call_moved(&call, moved);                           \
    return moved;                                       \
  }

#define IN_SEQUENCE(name, kind, buffer, number) \
  MOVES(name, kind, AT_POSITION, (int fd, buffer bytes, number count), (fd, bytes, count))

#define POSITIONED(name, kind, buffer, number)                                  \
  MOVES(name, kind, offset, (int fd, buffer bytes, number count, off_t offset), \
        (fd, bytes, count, offset))

// Their offset of -1 is AT_POSITION too.
#define WITH_FLAGS(name, kind)                                                   \
  MOVES(name, kind, (kind == WRITTEN && flags & RWF_APPEND ? AT_END : offset),   \
        (int fd, const struct iovec *bytes, int count, off_t offset, int flags), \
        (fd, bytes, count, offset, flags))

// The result is 0 on success.
#define CHANGES(name, kind, length, parameters, arguments) \
  static int hook_##name parameters {                      \
    struct call call;                                      \
    bool wanted = call_begin_on(&call, kind, fd);          \
    int result = name arguments;                           \
    if (wanted && result == 0) {                           \
      call_end(&call, 0, length);                          \
    }                                                      \
    return result;                                         \
  }

IN_SEQUENCE(read, READ, void *, size_t)
IN_SEQUENCE(readv, READ, const struct iovec *, int)
IN_SEQUENCE(write, WRITTEN, const void *, size_t)
IN_SEQUENCE(writev, WRITTEN, const struct iovec *, int)
POSITIONED(pread, READ, void *, size_t)
POSITIONED(pread64, READ, void *, size_t)
POSITIONED(preadv, READ, const struct iovec *, int)
POSITIONED(preadv64, READ, const struct iovec *, int)
POSITIONED(pwrite, WRITTEN, const void *, size_t)
POSITIONED(pwrite64, WRITTEN, const void *, size_t)
POSITIONED(pwritev, WRITTEN, const struct iovec *, int)
POSITIONED(pwritev64, WRITTEN, const struct iovec *, int)
WITH_FLAGS(preadv2, READ)
WITH_FLAGS(preadv64v2, READ)
WITH_FLAGS(pwritev2, WRITTEN)
WITH_FLAGS(pwritev64v2, WRITTEN)
MOVES(__read_chk, READ, AT_POSITION, (int fd, void *bytes, size_t count, size_t room),
      (fd, bytes, count, room))
MOVES(__pread_chk, READ, offset, (int fd, void *bytes, size_t count, off_t offset, size_t room),
      (fd, bytes, count, offset, room))
MOVES(__pread64_chk, READ, offset, (int fd, void *bytes, size_t count, off_t offset, size_t room),
      (fd, bytes, count, offset, room))

CHANGES(fsync, SYNCED, 0, (int fd), (fd))
CHANGES(fdatasync, SYNCED, 0, (int fd), (fd))
CHANGES(ftruncate, TRUNCATED, size, (int fd, off_t size), (fd, size))
CHANGES(ftruncate64, TRUNCATED, size, (int fd, off_t size), (fd, size))
CHANGES(fallocate, CHANGED, 0, (int fd, int mode, off_t from, off_t size), (fd, mode, from, size))
CHANGES(fallocate64, CHANGED, 0, (int fd, int mode, off_t from, off_t size), (fd, mode, from, size))
CHANGES(posix_fallocate, CHANGED, 0, (int fd, off_t from, off_t size), (fd, from, size))
CHANGES(posix_fallocate64, CHANGED, 0, (int fd, off_t from, off_t size), (fd, from, size))

// The kernel's own copy, as a read and a write. The time goes to the first that is watched.
struct copy {
  struct call read;
  struct call write;
  bool reads;
  bool writes;
};

static void copy_begin(struct copy *copy, int from, int to) {
  copy->reads = call_begin_on(&copy->read, READ, from);
  copy->writes = call_begin_on(&copy->write, WRITTEN, to);
}

// The kernel has advanced each offset that it was given.
static void copy_end(struct copy *copy, const off_t *from, const off_t *to, ssize_t moved) {
  if (copy->reads && moved >= 0) {
    copy->read.record.offset = from == NULL ? AT_POSITION : *from - moved;
    call_moved(&copy->read, moved);
    if (copy->read.watched) {
      copy->write.record.start_nanos = now_nanos();
    }
  }
  if (copy->writes && moved > 0) {
    copy->write.record.offset = to == NULL ? AT_POSITION : *to - moved;
    call_moved(&copy->write, moved);
  }
}

#define SENDS(name)                                                           \
  static ssize_t hook_##name(int to, int from, off_t *offset, size_t count) { \
    struct copy copy;                                                         \
    copy_begin(&copy, from, to);                                              \
    ssize_t moved = name(to, from, offset, count);                            \
    copy_end(&copy, offset, NULL, moved);                                     \
    return moved;                                                             \
  }

#define COPIES(name)                                                                               \
  static ssize_t hook_##name(int from, off_t *from_offset, int to, off_t *to_offset, size_t count, \
                             unsigned flags) {                                                     \
    struct copy copy;                                                                              \
    copy_begin(&copy, from, to);                                                                   \
    ssize_t moved = name(from, from_offset, to, to_offset, count, flags);                          \
    copy_end(&copy, from_offset, to_offset, moved);                                                \
    return moved;                                                                                  \
  }

SENDS(sendfile)
SENDS(sendfile64)
COPIES(copy_file_range)
COPIES(splice)

// Choosing between the kernel's read-ahead and none says nothing of which pages should stay.
static void advising(int fd, int advice) {
  struct call call;
  if (call_begin_on(&call, ADVISED, fd)) {
    if (advice <= POSIX_FADV_SEQUENTIAL) {
      descriptor_mark(fd, OWN_READ_AHEAD);
    }
    if (advice >= POSIX_FADV_SEQUENTIAL) {
      call_publish(&call.record);
    }
  }
}

#define ADVISES(name)                                                  \
  static int hook_##name(int fd, off_t from, off_t size, int advice) { \
    advising(fd, advice);                                              \
    return name(fd, from, size, advice);                               \
  }

ADVISES(posix_fadvise)
ADVISES(posix_fadvise64)

const struct hook data_hooks[] = {
    HOOK(read),
    HOOK(readv),
    HOOK(write),
    HOOK(writev),
    HOOK(pread),
    HOOK(pread64),
    HOOK(preadv),
    HOOK(preadv64),
    HOOK(pwrite),
    HOOK(pwrite64),
    HOOK(pwritev),
    HOOK(pwritev64),
    HOOK(preadv2),
    HOOK(preadv64v2),
    HOOK(pwritev2),
    HOOK(pwritev64v2),
    HOOK(__read_chk),
    HOOK(__pread_chk),
    HOOK(__pread64_chk),
    HOOK(fsync),
    HOOK(fdatasync),
    HOOK(ftruncate),
    HOOK(ftruncate64),
    HOOK(fallocate),
    HOOK(fallocate64),
    HOOK(posix_fallocate),
    HOOK(posix_fallocate64),
    HOOK(sendfile),
    HOOK(sendfile64),
    HOOK(copy_file_range),
    HOOK(splice),
    HOOK(posix_fadvise),
    HOOK(posix_fadvise64),
    {0},
};
