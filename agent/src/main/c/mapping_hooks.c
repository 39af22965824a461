// Mappings of files. The accesses through them are not seen.
#include <sys/mman.h>

#include "hooks.h"

// Until then, an allocator's calls of munmap cost nothing.
static _Atomic bool file_was_mapped;

static void *map(__typeof__(mmap) *original, void *wanted, size_t length, int protection, int flags,
                 int fd, off_t offset) {
  bool writable = protection & PROT_WRITE && (flags & MAP_TYPE) != MAP_PRIVATE;
  struct call call;
  bool seen =
      !(flags & MAP_ANONYMOUS) && call_begin_on(&call, writable ? MAPPED_WRITABLE : MAPPED, fd);
  void *address = original(wanted, length, protection, flags, fd, offset);
  if (seen && address != MAP_FAILED) {
    atomic_store(&file_was_mapped, true);
    call.record.detail = (intptr_t)address;
    call_end(&call, offset, length);
  }
  return address;
}

static void *hook_mmap(void *wanted, size_t length, int protection, int flags, int fd, off_t at) {
  return map(mmap, wanted, length, protection, flags, fd, at);
}

static void *hook_mmap64(void *wanted, size_t length, int protection, int flags, int fd, off_t at) {
  return map(mmap64, wanted, length, protection, flags, fd, at);
}

static int hook_munmap(void *address, size_t length) {
  // First, since another thread may get the address as soon as the call has freed it.
  if (wants(WANT_EVENTS) && atomic_load(&file_was_mapped)) {
    struct record record = {.kind = UNMAPPING, .length = length, .detail = (intptr_t)address};
    call_publish(&record);
  }
  return munmap(address, length);
}

static int hook_msync(void *address, size_t length, int flags) {
  // Linux does nothing for MS_ASYNC.
  if (!wants(WANT_EVENTS) || !(flags & MS_SYNC)) {
    return msync(address, length, flags);
  }
  struct call call;
  call_begin(&call, MAPPING_SYNCED);
  int result = msync(address, length, flags);
  if (result == 0) {
    call.record.detail = (intptr_t)address;
    call_end(&call, 0, 0);
  }
  return result;
}

const struct hook mapping_hooks[] = {HOOK(mmap), HOOK(mmap64), HOOK(munmap), HOOK(msync), {0}};
