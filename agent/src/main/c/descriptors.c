#include "descriptors.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "files.h"

// Linux's default bound on a process's descriptors.
enum { DESCRIPTORS = 1 << 20, LAST_STANDARD_STREAM = 2 };

// A hint that takes longer is inside the kernel, which has looked its file up by then.
enum { PIN_WAIT_NANOS = 1000000000 };

// Its holder may never come back, if it was cancelled or left a signal handler by longjmp.
enum { LOCK_WAIT_NANOS = 200000000 };

enum lock { FREE, HELD, CONTENDED };

struct entry {
  // The serial above the interest.
  _Atomic uint64_t state;
  _Atomic uint64_t identity;
  _Atomic uint32_t checked_epoch;
  _Atomic uint32_t traits;
  _Atomic uint32_t pins;
  _Atomic uint32_t lock;
};

static struct entry *entries;
static _Atomic uint32_t serials;

bool descriptors_prepare(void) {
  if (entries != NULL) {
    return madvise(entries, DESCRIPTORS * sizeof *entries, MADV_DONTNEED) == 0;
  }
  entries = reserve_memory(DESCRIPTORS * sizeof *entries);
  return entries != NULL;
}

uint32_t next_serial(void) { return atomic_fetch_add(&serials, 1) + 1; }

static bool in_table(int descriptor) { return descriptor >= 0 && descriptor < DESCRIPTORS; }

static uint64_t pack(uint32_t serial, enum interest interest) {
  return (uint64_t)serial << 32 | interest;
}

static struct file_use unpack(uint64_t state) {
  return (struct file_use){(enum interest)(uint32_t)state, state >> 32};
}

static uint64_t identity_of(const struct status *status) {
  return mix(mix(0, status->device), status->inode);
}

// Returns the descriptor's new state. Its record comes first, so no other can precede that.
static uint64_t announce(struct record *record, const struct status *status, int traits) {
  struct entry *entry = &entries[record->descriptor];
  atomic_store(&entry->identity, identity_of(status));
  atomic_store(&entry->checked_epoch, current_epoch());
  atomic_store(&entry->traits, 0);
  if (!S_ISREG(status->mode)) {
    return pack(0, IGNORED);
  }
  struct description *description = description_borrow();
  uint64_t state = pack(0, UNKNOWN);
  if (description != NULL) {
    describe_status(description, status);
    record->detail |= syscall(SYS_fcntl, record->descriptor, F_GETFL);
    record->serial = next_serial();
    if (!describe_descriptor(description, record->descriptor)) {
      state = pack(0, IGNORED);
    } else if (ring_publish(record, description->content, description->bytes)) {
      state = pack(record->serial, WATCHED);
    }
    description_return(description);
  }
  if (state == pack(0, UNKNOWN)) {
    ring_lose();
  }
  atomic_store(&entry->traits, traits | (record->detail & O_APPEND ? APPENDS : 0));
  return state;
}

static struct file_use check(int descriptor, uint64_t known) {
  struct entry *entry = &entries[descriptor];
  struct status status = status_of(descriptor);
  if (status.mode == 0 || !in_own_process()) {
    return unpack(pack(0, IGNORED));
  }
  if (unpack(known).interest != UNKNOWN && atomic_load(&entry->identity) == identity_of(&status)) {
    atomic_store(&entry->checked_epoch, current_epoch());
    return unpack(known);
  }
  if (descriptor <= LAST_STANDARD_STREAM) {
    status.mode = 0;
  }
  struct record record = {.kind = ADOPTED, .descriptor = descriptor};
  uint64_t state = announce(&record, &status, OWN_READ_AHEAD);
  return unpack(atomic_compare_exchange_strong(&entry->state, &known, state) ? state : known);
}

struct file_use descriptor_use(int descriptor) {
  if (!in_table(descriptor)) {
    if (descriptor > 0 && S_ISREG(status_of(descriptor).mode)) {
      ring_lose();
    }
    return unpack(pack(0, IGNORED));
  }
  struct entry *entry = &entries[descriptor];
  uint64_t state = atomic_load(&entry->state);
  bool trusted =
      unpack(state).interest != UNKNOWN && atomic_load(&entry->checked_epoch) == current_epoch();
  return trusted ? unpack(state) : check(descriptor, state);
}

void descriptor_opened(struct record *record, int traits) {
  if (in_table(record->descriptor)) {
    descriptor_forget(record->descriptor);
    struct status status = status_of(record->descriptor);
    atomic_store(&entries[record->descriptor].state, announce(record, &status, traits));
  }
}

struct file_use descriptor_forget(int descriptor) {
  if (!in_table(descriptor) || atomic_load(&entries[descriptor].state) == pack(0, UNKNOWN)) {
    return unpack(pack(0, UNKNOWN));
  }
  struct entry *entry = &entries[descriptor];
  uint64_t state = atomic_exchange(&entry->state, pack(0, UNKNOWN));
  await_zero(&entry->pins, PIN_WAIT_NANOS);
  atomic_store(&entry->traits, 0);
  return unpack(state);
}

bool descriptor_has(int descriptor, enum trait trait) {
  return in_table(descriptor) && atomic_load(&entries[descriptor].traits) & trait;
}

void descriptor_mark(int descriptor, enum trait trait) {
  if (in_table(descriptor)) {
    atomic_fetch_or(&entries[descriptor].traits, trait);
  }
}

bool position_lock(int descriptor) {
  // A signal handler must not wait for the call that it has interrupted.
  if (self.holds_position) {
    return false;
  }
  self.holds_position = true;
  _Atomic uint32_t *lock = &entries[descriptor].lock;
  uint32_t expected = FREE;
  if (!atomic_compare_exchange_strong(lock, &expected, HELD)) {
    int64_t deadline = now_nanos() + LOCK_WAIT_NANOS;
    while (atomic_exchange(lock, CONTENDED) != FREE && now_nanos() < deadline) {
      wait_on(lock, CONTENDED, LOCK_WAIT_NANOS);
    }
  }
  return true;
}

void position_unlock(int descriptor) {
  if (atomic_exchange(&entries[descriptor].lock, FREE) == CONTENDED) {
    wake_one(&entries[descriptor].lock);
  }
  self.holds_position = false;
}

bool descriptor_is(int descriptor, uint32_t serial) {
  return in_table(descriptor) && unpack(atomic_load(&entries[descriptor].state)).serial == serial;
}

void descriptor_set_interest(int descriptor, uint32_t serial, enum interest interest) {
  if (in_table(descriptor)) {
    uint64_t other = pack(serial, interest == WATCHED ? COUNTED : WATCHED);
    atomic_compare_exchange_strong(&entries[descriptor].state, &other, pack(serial, interest));
  }
}

bool descriptor_pin(int descriptor, uint32_t serial) {
  if (!in_table(descriptor)) {
    return false;
  }
  atomic_fetch_add(&entries[descriptor].pins, 1);
  bool same = descriptor_is(descriptor, serial);
  if (!same) {
    descriptor_unpin(descriptor);
  }
  return same;
}

void descriptor_unpin(int descriptor) { atomic_fetch_sub(&entries[descriptor].pins, 1); }
