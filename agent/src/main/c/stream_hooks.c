// A FILE's system calls are made inside libc, where no import leads. But glibc reaches them through
// a table, so hooks there see the calls themselves, whichever of its many functions set them off.
// The imports only say which streams are a hooked library's.
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>

#include "hooks.h"
#include "slots.h"

enum { TABLE_SLOTS = 21 };

// What _FORTIFY_SOURCE makes of these.
size_t __fread_chk(void *bytes, size_t room, size_t size, size_t count, FILE *stream);
size_t __fread_unlocked_chk(void *bytes, size_t room, size_t size, size_t count, FILE *stream);

static ssize_t (*libc_read)(FILE *stream, void *bytes, ssize_t count);
static ssize_t (*libc_write)(FILE *stream, const void *bytes, ssize_t count);
static int (*libc_close)(FILE *stream);

static int descriptor_of(FILE *stream) {
  int error = errno;
  int descriptor = stream == NULL ? -1 : fileno_unlocked(stream);
  errno = error;
  return descriptor;
}

static bool begin_moving(struct call *call, enum kind kind, FILE *stream) {
  int descriptor = wants(WANT_EVENTS) ? descriptor_of(stream) : -1;
  return descriptor_has(descriptor, HAS_STREAM) &&
         call_begin_moving(call, kind, descriptor, AT_POSITION);
}

static ssize_t on_read(FILE *stream, void *bytes, ssize_t count) {
  struct call call;
  bool wanted = begin_moving(&call, READ, stream);
  ssize_t moved = libc_read(stream, bytes, count);
  if (wanted) {
    call_moved(&call, moved);
  }
  return moved;
}

static ssize_t on_write(FILE *stream, const void *bytes, ssize_t count) {
  struct call call;
  bool wanted = begin_moving(&call, WRITTEN, stream);
  ssize_t moved = libc_write(stream, bytes, count);
  if (wanted) {
    call_moved(&call, moved > 0 ? moved : -1);
  }
  return moved;
}

static int on_close(FILE *stream) {
  struct call call;
  bool wanted = close_begin(&call, descriptor_of(stream));
  int result = libc_close(stream);
  if (wanted) {
    call_end(&call, 0, 0);
  }
  return result;
}

static void replace_in(const char *table_name, bool hooked) {
  void **table = dlsym(RTLD_DEFAULT, table_name);
  void *const pairs[][2] = {{libc_read, on_read}, {libc_write, on_write}, {libc_close, on_close}};
  for (int slot = 0; table != NULL && slot < TABLE_SLOTS; slot++) {
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
      slot_replace(&table[slot], pairs[i][!hooked], pairs[i][hooked]);
    }
  }
}

void stream_calls_replace(bool hooked) {
  if (libc_read == NULL) {
    libc_write = dlsym(RTLD_DEFAULT, "_IO_file_write");
    libc_close = dlsym(RTLD_DEFAULT, "_IO_file_close");
    libc_read = dlsym(RTLD_DEFAULT, "_IO_file_read");
  }
  if (libc_read != NULL && libc_write != NULL && libc_close != NULL) {
    replace_in("_IO_file_jumps", hooked);
    replace_in("_IO_wfile_jumps", hooked);
  }
}

static int flags_of(const char *mode) {
  return mode[0] == 'w' ? O_CREAT | O_TRUNC : mode[0] == 'a' ? O_CREAT : 0;
}

#define OPEN_STREAM_BY(opening, name, flags)              \
  struct call call;                                       \
  bool wanted = open_begin(&call, AT_FDCWD, name, flags); \
  FILE *opened = opening;                                 \
  if (wanted) {                                           \
    open_end(&call, descriptor_of(opened), HAS_STREAM);   \
  }                                                       \
  return opened

#define OPENS_STREAMS(large)                                                           \
  static FILE *hook_fopen##large(const char *name, const char *mode) {                 \
    OPEN_STREAM_BY(fopen##large(name, mode), name, flags_of(mode));                    \
  }                                                                                    \
  static FILE *hook_freopen##large(const char *name, const char *mode, FILE *stream) { \
    OPEN_STREAM_BY(freopen##large(name, mode, stream), name, flags_of(mode));          \
  }                                                                                    \
  static FILE *hook_tmpfile##large(void) { OPEN_STREAM_BY(tmpfile##large(), "", O_CREAT); }

OPENS_STREAMS()
OPENS_STREAMS(64)

// For a stream that was opened before the hooks, or on a descriptor.
static FILE *claim(FILE *stream) {
  int descriptor = wants(WANT_EVENTS) ? descriptor_of(stream) : -1;
  if (descriptor >= 0 && !descriptor_has(descriptor, HAS_STREAM)) {
    int error = errno;
    if (descriptor_use(descriptor).interest >= COUNTED) {
      descriptor_mark(descriptor, HAS_STREAM);
    }
    errno = error;
  }
  return stream;
}

static FILE *hook_fdopen(int descriptor, const char *mode) {
  return claim(fdopen(descriptor, mode));
}

#define CLAIMS(type, name, parameters, arguments) \
  static type hook_##name parameters {            \
    claim(stream);                                \
    return (name)arguments;                       \
  }

#define CLAIMS_BLOCKS(name, buffer)                                              \
  CLAIMS(size_t, name, (buffer bytes, size_t size, size_t count, FILE * stream), \
         (bytes, size, count, stream))

#define CLAIMS_CHECKED(name)                                                                \
  CLAIMS(size_t, name, (void *bytes, size_t room, size_t size, size_t count, FILE *stream), \
         (bytes, room, size, count, stream))

CLAIMS_BLOCKS(fread, void *)
CLAIMS_BLOCKS(fread_unlocked, void *)
CLAIMS_BLOCKS(fwrite, const void *)
CLAIMS_BLOCKS(fwrite_unlocked, const void *)
CLAIMS_CHECKED(__fread_chk)
CLAIMS_CHECKED(__fread_unlocked_chk)
CLAIMS(int, fflush, (FILE * stream), (stream))
CLAIMS(int, fputs, (const char *text, FILE *stream), (text, stream))
CLAIMS(char *, fgets, (char *text, int room, FILE *stream), (text, room, stream))

const struct hook stream_hooks[] = {
    HOOK(fopen),
    HOOK(fopen64),
    HOOK(freopen),
    HOOK(freopen64),
    HOOK(tmpfile),
    HOOK(tmpfile64),
    HOOK(fdopen),
    HOOK(fread),
    HOOK(fread_unlocked),
    HOOK(fwrite),
    HOOK(fwrite_unlocked),
    HOOK(__fread_chk),
    HOOK(__fread_unlocked_chk),
    HOOK(fflush),
    HOOK(fputs),
    HOOK(fgets),
    {0},
};
