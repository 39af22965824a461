#include "call.h"

#include <errno.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "device.h"
#include "files.h"
#include "java_stack.h"
#include "native_stack.h"
#include "stacks.h"

// No read of pages that Linux holds takes longer.
enum { SLOW_READ_NANOS = 30000, NAME_BYTES = 16 };

void call_begin(struct call *call, enum kind kind) {
  int error = errno;
  *call = (struct call){.record = {.kind = kind, .descriptor = -1}, .watched = true};
  call->record.start_nanos = device_begin();
  errno = error;
}

bool call_begin_on(struct call *call, enum kind kind, int descriptor) {
  if (!wants(kind == READ ? WANT_READS : WANT_EVENTS)) {
    return false;
  }
  int error = errno;
  struct file_use use = descriptor_use(descriptor);
  errno = error;
  if (use.interest < COUNTED) {
    return false;
  }
  if (use.interest == WATCHED) {
    call_begin(call, kind);
  } else {
    *call = (struct call){.record = {.kind = kind}};
  }
  call->record.descriptor = descriptor;
  call->record.serial = use.serial;
  return true;
}

bool call_begin_moving(struct call *call, enum kind kind, int descriptor, int64_t offset) {
  if (!call_begin_on(call, kind, descriptor)) {
    return false;
  }
  // On Linux such a descriptor appends whatever the offset.
  bool appends = offset >= 0 && kind == WRITTEN && descriptor_has(descriptor, APPENDS);
  call->record.offset = appends ? AT_END : offset;
  if (call->record.offset < 0 && call->watched) {
    int error = errno;
    call->locked = position_lock(descriptor);
    errno = error;
  }
  return true;
}

// Asking the kernel holds through dup, fork, appends and seeks that no hook sees.
static int64_t offset_of(const struct record *record, int64_t bytes) {
  int64_t end = record->offset == AT_END ? status_of(record->descriptor).size
                                         : syscall(SYS_lseek, record->descriptor, 0, SEEK_CUR);
  return end >= bytes ? end - bytes : -1;
}

void call_moved(struct call *call, int64_t bytes) {
  int error = errno;
  struct record *record = &call->record;
  if (bytes >= 0) {
    record->length = bytes;
    call_stop_clock(call);
    record->detail = record->offset == AT_POSITION;
    record->offset = record->offset < 0 ? offset_of(record, bytes) : record->offset;
  }
  if (call->locked) {
    position_unlock(record->descriptor);
  }
  if (bytes >= 0) {
    call_sign(call);
    call_publish(record);
    if (record->kind == READ && record->duration_nanos > SLOW_READ_NANOS &&
        wants(WANT_SLOW_READS_AT_ONCE)) {
      ring_wake_reader();
    }
  }
  errno = error;
}

void call_end(struct call *call, int64_t offset, int64_t length) {
  call_stop_clock(call);
  call->record.offset = offset;
  call->record.length = length;
  call_sign(call);
  call_publish(&call->record);
}

void call_stop_clock(struct call *call) {
  struct record *record = &call->record;
  if (call->watched) {
    int error = errno;
    record->duration_nanos = now_nanos() - record->start_nanos;
    record->device_bytes =
        device_charge(record->start_nanos, record->duration_nanos, record->length);
    errno = error;
  }
}

// Once a second, since a thread may be renamed, and the agent remembers only so many.
static void publish_thread_name(int64_t thread) {
  uint32_t epoch = current_epoch();
  if (self.named_epoch != epoch) {
    char name[NAME_BYTES] = {0};
    prctl(PR_GET_NAME, name);
    struct record record = {.kind = THREAD_NAME, .thread = thread};
    self.named_epoch = ring_publish(&record, name, sizeof name) ? epoch : 0;
  }
}

void call_sign(struct call *call) {
  if (!call->watched || !wants(WANT_STACKS)) {
    return;
  }
  int error = errno;
  struct record *record = &call->record;
  // A signal handler may have interrupted this very function.
  bool nested = self.finding_stack;
  self.finding_stack = true;
  if (nested || !java_stack_sign(record)) {
    record->stack = nested ? NO_STACK : native_stack_number();
    self.number = self.number != 0 ? self.number : (int32_t)syscall(SYS_gettid);
    record->thread = -self.number;
    publish_thread_name(record->thread);
  }
  self.finding_stack = nested;
  errno = error;
}

void call_publish(const struct record *record) {
  int error = errno;
  if (!ring_publish(record, NULL, 0)) {
    ring_lose();
  }
  errno = error;
}
