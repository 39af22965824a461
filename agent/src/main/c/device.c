#include "device.h"

#include <sys/resource.h>

enum {
  SECTOR = 512,
  SLOW_NANOS = 8000,
  BYTES_PER_NANO = 4,
  PAUSE_NANOS = 2000000,
  // Beside so long a call asking costs little, and it may have started read-ahead unnoticed.
  ALWAYS_ASKED_NANOS = 20000,
};

static _Atomic uint32_t charges_elsewhere;

static int64_t bytes_so_far(void) {
  struct rusage usage;
  return getrusage(RUSAGE_THREAD, &usage) == 0 ? (int64_t)usage.ru_inblock * SECTOR : 0;
}

int64_t device_begin(void) {
  int64_t now = now_nanos();
  if (!wants(WANT_DEVICE_BYTES)) {
    return now;
  }
  uint32_t epoch = atomic_load_explicit(&charges_elsewhere, memory_order_relaxed);
  if (now - self.last_call_nanos < PAUSE_NANOS && self.device_epoch == epoch) {
    return now;
  }
  self.device_bytes = bytes_so_far();
  self.device_epoch = epoch;
  return self.last_call_nanos = now_nanos();
}

int64_t device_charge(int64_t start_nanos, int64_t duration_nanos, int64_t length) {
  if (!wants(WANT_DEVICE_BYTES)) {
    return 0;
  }
  // The wish may have come during the call.
  if (start_nanos - self.last_call_nanos >= PAUSE_NANOS) {
    return -1;
  }
  self.last_call_nanos = start_nanos + duration_nanos;
  if (duration_nanos < ALWAYS_ASKED_NANOS &&
      duration_nanos < SLOW_NANOS + length / BYTES_PER_NANO) {
    return 0;
  }
  int64_t before = self.device_bytes;
  self.device_bytes = bytes_so_far();
  return self.device_bytes - before;
}

void device_charged_elsewhere(void) { atomic_fetch_add(&charges_elsewhere, 1); }
