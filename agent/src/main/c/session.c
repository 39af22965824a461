#include "session.h"

#include <linux/futex.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum { SECOND = 1000000000, POLL_NANOS = 20000 };

struct session session;
__thread struct thread_state self;

static void in_forked_child(void) { atomic_store(&session.wishes, 0); }

void session_prepare(void) {
  session.process = getpid();
  pthread_atfork(NULL, NULL, in_forked_child);
}

bool in_own_process(void) { return getpid() == session.process; }

int64_t now_nanos(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (int64_t)now.tv_sec * SECOND + now.tv_nsec;
}

void wait_on(_Atomic uint32_t *word, uint32_t value, int64_t nanos) {
  struct timespec limit = {nanos / SECOND, nanos % SECOND};
  syscall(SYS_futex, word, FUTEX_WAIT_PRIVATE, value, &limit, NULL, 0);
}

void wake_one(_Atomic uint32_t *word) {
  syscall(SYS_futex, word, FUTEX_WAKE_PRIVATE, 1, NULL, NULL, 0);
}

void await_zero(_Atomic uint32_t *count, int64_t most_nanos) {
  uint32_t seen = atomic_load(count);
  int64_t deadline = seen == 0 ? 0 : now_nanos() + most_nanos;
  for (; seen != 0 && now_nanos() < deadline; seen = atomic_load(count)) {
    wait_on(count, seen, POLL_NANOS);
  }
}

void *reserve_memory(size_t bytes) {
  void *memory =
      mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) {
    return NULL;
  }
  // A huge page would make a few scattered entries cost megabytes.
  madvise(memory, bytes, MADV_NOHUGEPAGE);
  return memory;
}
