// What one run of the agent wants of this library, and what each thread remembers.
//
// A hook can run anywhere: in a signal handler, under its library's locks, in a JNI critical
// region, on a thread that the JVM does not know. So hooks never allocate, never call JNI, never
// run Java code and never wait without a limit.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The same values are in NativeLibrary.java.
enum wish {
  WANT_EVENTS = 1,
  WANT_READS = 2,
  WANT_STACKS = 4,
  WANT_DEVICE_BYTES = 8,
  WANT_NO_LOSS = 16,
  WANT_SLOW_READS_AT_ONCE = 32,
};

struct session {
  _Atomic int wishes;
  // Rises each second, and at each start. What was checked in an earlier one is checked again.
  _Atomic uint32_t epoch;
  int process;
};

struct thread_state {
  void *vm_thread;
  int64_t java_tag;
  int64_t device_bytes;
  int64_t last_call_nanos;
  uintptr_t stack_low;
  uintptr_t stack_high;
  int32_t number;
  uint32_t named_epoch;
  uint32_t device_epoch;
  uint16_t walks;
  bool is_java;
  volatile bool finding_stack;
  volatile bool holds_position;
};

extern struct session session;

// Any other model of thread-local storage calls malloc at a thread's first use.
extern __thread struct thread_state self __attribute__((tls_model("initial-exec")));

static inline bool wants(enum wish wish) {
  return atomic_load_explicit(&session.wishes, memory_order_relaxed) & wish;
}

static inline uint32_t current_epoch(void) {
  return atomic_load_explicit(&session.epoch, memory_order_relaxed);
}

static inline uint64_t mix(uint64_t hash, uint64_t value) {
  uint64_t mixed = (hash ^ value) * 0xd6e8feb86659fd93 + 0x9e3779b97f4a7c15;
  return mixed ^ (mixed >> 32);
}

void session_prepare(void);

// False in a child that shares or has copied this memory without fork's handlers, as after vfork.
bool in_own_process(void);

// On the clock of System.nanoTime.
int64_t now_nanos(void);

// Sleeps while the word has this value. Unlike libc's sleeps, no thread is cancelled here.
void wait_on(_Atomic uint32_t *word, uint32_t value, int64_t nanos);
void wake_one(_Atomic uint32_t *word);

// Returns once the count is 0, or the time is up.
void await_zero(_Atomic uint32_t *count, int64_t most_nanos);

// Zeroed memory that costs nothing until it is used, and is never given back. NULL on failure.
void *reserve_memory(size_t bytes);
