// Opens and closes.
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include "files.h"
#include "hooks.h"

// What _FORTIFY_SOURCE makes of an open without a mode.
int __open_2(const char *name, int flags);
int __open64_2(const char *name, int flags);
int __openat_2(int folder, const char *name, int flags);
int __openat64_2(int folder, const char *name, int flags);

enum { REPLACES = O_CREAT | O_TRUNC };

bool open_begin(struct call *call, int folder, const char *name, int flags) {
  if (!wants(WANT_EVENTS) || !in_own_process()) {
    return false;
  }
  int error = errno;
  int64_t discarded = flags & O_TRUNC ? status_at(folder, name, 0).size : 0;
  errno = error;
  call_begin(call, OPENED);
  call->record.length = discarded;
  call->record.detail = flags & REPLACES;
  return true;
}

void open_end(struct call *call, int descriptor, int traits) {
  if (descriptor >= 0) {
    int error = errno;
    call->record.descriptor = descriptor;
    call_stop_clock(call);
    call_sign(call);
    descriptor_opened(&call->record, traits);
    errno = error;
  }
}

bool close_begin(struct call *call, int descriptor) {
  if (!wants(WANT_EVENTS) || !in_own_process()) {
    return false;
  }
  // Now, since another thread may get the number as soon as the call has freed it.
  int error = errno;
  struct file_use use = descriptor_forget(descriptor);
  errno = error;
  if (use.interest < COUNTED) {
    return false;
  }
  call_begin(call, CLOSED);
  call->watched = use.interest == WATCHED;
  call->record.descriptor = descriptor;
  call->record.serial = use.serial;
  return true;
}

#define OPEN_BY(opening, folder, name, flags)           \
  struct call call;                                     \
  bool wanted = open_begin(&call, folder, name, flags); \
  int fd = opening;                                     \
  if (wanted) {                                         \
    open_end(&call, fd, 0);                             \
  }                                                     \
  return fd

#define TAKE_MODE(flags)                                       \
  mode_t mode = 0;                                             \
  if ((flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE) { \
    va_list rest;                                              \
    va_start(rest, flags);                                     \
    mode = va_arg(rest, mode_t);                               \
    va_end(rest);                                              \
  }

// Each function is there with and without the suffix for large files.
#define OPENS(large)                                                             \
  static int hook_open##large(const char *name, int flags, ...) {                \
    TAKE_MODE(flags)                                                             \
    OPEN_BY(open##large(name, flags, mode), AT_FDCWD, name, flags);              \
  }                                                                              \
  static int hook_openat##large(int folder, const char *name, int flags, ...) {  \
    TAKE_MODE(flags)                                                             \
    OPEN_BY(openat##large(folder, name, flags, mode), folder, name, flags);      \
  }                                                                              \
  static int hook___open##large##_2(const char *name, int flags) {               \
    OPEN_BY(__open##large##_2(name, flags), AT_FDCWD, name, flags);              \
  }                                                                              \
  static int hook___openat##large##_2(int folder, const char *name, int flags) { \
    OPEN_BY(__openat##large##_2(folder, name, flags), folder, name, flags);      \
  }                                                                              \
  static int hook_creat##large(const char *name, mode_t mode) {                  \
    OPEN_BY(creat##large(name, mode), AT_FDCWD, name, REPLACES);                 \
  }                                                                              \
  static int hook_mkstemp##large(char *name) {                                   \
    OPEN_BY(mkstemp##large(name), AT_FDCWD, name, O_CREAT);                      \
  }                                                                              \
  static int hook_mkostemp##large(char *name, int flags) {                       \
    OPEN_BY(mkostemp##large(name, flags), AT_FDCWD, name, O_CREAT);              \
  }

OPENS()
OPENS(64)

static int hook_close(int fd) {
  struct call call;
  bool wanted = close_begin(&call, fd);
  int result = close(fd);
  // Linux frees the number even if it reports an error.
  if (wanted) {
    call_end(&call, 0, 0);
  }
  return result;
}

// If the call fails, the descriptor is adopted again at its next use.
#define DUPLICATES(name, parameters, arguments)         \
  static int hook_##name parameters {                   \
    struct call call;                                   \
    bool wanted = from != to && close_begin(&call, to); \
    int result = name arguments;                        \
    if (wanted && result >= 0) {                        \
      call_end(&call, 0, 0);                            \
    }                                                   \
    return result;                                      \
  }

DUPLICATES(dup2, (int from, int to), (from, to))
DUPLICATES(dup3, (int from, int to, int flags), (from, to, flags))

const struct hook open_hooks[] = {
    HOOK(open),       HOOK(open64),       HOOK(openat),
    HOOK(openat64),   HOOK(__open_2),     HOOK(__open64_2),
    HOOK(__openat_2), HOOK(__openat64_2), HOOK(creat),
    HOOK(creat64),    HOOK(mkstemp),      HOOK(mkstemp64),
    HOOK(mkostemp),   HOOK(mkostemp64),   HOOK(close),
    HOOK(dup2),       HOOK(dup3),         {0},
};
