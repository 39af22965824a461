#include "ring.h"

#include <string.h>

enum { STALL_NANOS = 1000000000, RETRY_NANOS = 100000, LONGEST_STEP_NANOS = 100000000 };
enum { WAKE_BYTES = RING_BYTES / 8, HEADER = sizeof(uint32_t) };
enum reader { WORKING, SLEEPING, WANTED };

_Static_assert(sizeof(struct record) == 72, "as in NativeRecord.java");
_Static_assert(offsetof(struct ring, bytes) == 128, "as in NativeRing.java");

static struct ring *ring;
static _Atomic uint32_t reader;

// The reader's position when it was last given up on. Nobody waits again until it moves.
static _Atomic uint64_t stalled_at = UINT64_MAX;

struct ring *ring_prepare(void) {
  if (ring == NULL) {
    ring = reserve_memory(sizeof *ring);
  }
  return ring;
}

// Returns whether the reader has moved on. A pause of the whole process is not held against it.
static bool await_room(uint64_t taken) {
  if (!wants(WANT_NO_LOSS) || atomic_load(&stalled_at) == taken || !in_own_process()) {
    return false;
  }
  ring_wake_reader();
  _Atomic uint32_t unchanging = 0;
  for (int64_t waited = 0; waited < STALL_NANOS && wants(WANT_EVENTS);) {
    int64_t before = now_nanos();
    wait_on(&unchanging, 0, RETRY_NANOS);
    if (atomic_load(&ring->taken) != taken) {
      return true;
    }
    int64_t step = now_nanos() - before;
    waited += step < LONGEST_STEP_NANOS ? step : LONGEST_STEP_NANOS;
  }
  atomic_store(&stalled_at, taken);
  return false;
}

static struct record *at(uint64_t position) {
  return (struct record *)(ring->bytes + position % RING_BYTES);
}

bool ring_publish(const struct record *record, const void *more, size_t more_bytes) {
  uint32_t size = (sizeof *record + more_bytes + 7) & ~7u;
  uint64_t start;
  uint32_t padding;
  for (;;) {
    uint64_t taken = atomic_load_explicit(&ring->taken, memory_order_acquire);
    start = atomic_load_explicit(&ring->claimed, memory_order_relaxed);
    uint32_t to_end = RING_BYTES - start % RING_BYTES;
    padding = to_end < size ? to_end : 0;
    if (start + padding + size - taken > RING_BYTES) {
      if (atomic_load(&ring->taken) == taken && !await_room(taken)) {
        return false;
      }
    } else if (atomic_compare_exchange_weak(&ring->claimed, &start, start + padding + size)) {
      break;
    }
  }
  if (padding > 0) {
    atomic_store_explicit(&at(start)->size, padding, memory_order_release);
  }
  struct record *slot = at(start + padding);
  memcpy((char *)slot + HEADER, (const char *)record + HEADER, sizeof *record - HEADER);
  if (more_bytes > 0) {
    memcpy(slot + 1, more, more_bytes);
  }
  atomic_store_explicit(&slot->size, size, memory_order_release);
  if (start / WAKE_BYTES != (start + padding + size) / WAKE_BYTES) {
    ring_wake_reader();
  }
  return true;
}

void ring_lose(void) { atomic_fetch_add(&ring->lost, 1); }

void ring_wake_reader(void) {
  if (atomic_exchange(&reader, WANTED) == SLEEPING) {
    wake_one(&reader);
  }
}

void ring_await(int64_t nanos) {
  uint32_t expected = WORKING;
  if (atomic_compare_exchange_strong(&reader, &expected, SLEEPING)) {
    wait_on(&reader, SLEEPING, nanos);
  }
  atomic_store(&reader, WORKING);
}
