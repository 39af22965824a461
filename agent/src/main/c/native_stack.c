// The compiler's unwinder takes longer than a cached read. So it is used only to learn the size of
// the frame at each return address, and a stack whose sizes are all known is followed directly.
#include "native_stack.h"

#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <unwind.h>

#include "stacks.h"

enum { MOST_FRAMES = 64, SLOTS = 1 << 14, WAYS = 8, CHECK_EVERY = 1024, SIZE_BITS = 16 };

// Beside the sizes of frames, which are in words.
enum { SIZE_UNKNOWN = 0, OUTERMOST = (1 << SIZE_BITS) - 1, SIZE_VARIES = OUTERMOST - 1 };

struct walk {
  uintptr_t first_sp;
  uintptr_t last_sp;
  uint32_t frames;
  bool in_handler;
  uintptr_t address[MOST_FRAMES];
};

// Each holds a return address above its frame's size.
static _Atomic uint64_t sizes[SLOTS];
static _Atomic uint32_t unloads;

static _Atomic uint64_t *slot_of(uintptr_t address) {
  uint64_t first = mix(0, address);
  for (int way = 0; way < WAYS; way++) {
    _Atomic uint64_t *slot = &sizes[(first + way) % SLOTS];
    uint64_t entry = atomic_load_explicit(slot, memory_order_relaxed);
    if (entry == 0 || entry >> SIZE_BITS == address) {
      return slot;
    }
  }
  return &sizes[first % SLOTS];
}

static uint32_t size_at(uintptr_t address) {
  uint64_t entry = atomic_load_explicit(slot_of(address), memory_order_relaxed);
  return entry >> SIZE_BITS == address ? (uint16_t)entry : SIZE_UNKNOWN;
}

static void learn(uintptr_t address, uint32_t size) {
  uint32_t known = size_at(address);
  if (known != size) {
    size = known == SIZE_UNKNOWN ? size : SIZE_VARIES;
    atomic_store(slot_of(address), address << SIZE_BITS | size);
  }
}

static _Unwind_Reason_Code visit(struct _Unwind_Context *frame, void *argument) {
  struct walk *walk = argument;
  int interrupted = 0;
  uintptr_t address = _Unwind_GetIPInfo(frame, &interrupted);
  uintptr_t sp = _Unwind_GetCFA(frame);
  if (interrupted) {
    // The last frame was the kernel's, whose size stays unknown.
    walk->in_handler = true;
    return _URC_NORMAL_STOP;
  }
  if (address == 0 || (walk->frames == 0 && sp < walk->first_sp)) {
    return _URC_NO_REASON;
  }
  if (walk->frames > 0) {
    uintptr_t words = (sp - walk->last_sp) / sizeof(uintptr_t);
    learn(walk->address[walk->frames - 1], words > 0 && words < SIZE_VARIES ? words : SIZE_VARIES);
  }
  if (walk->frames == MOST_FRAMES) {
    walk->last_sp = sp;
    return _URC_NORMAL_STOP;
  }
  walk->address[walk->frames++] = address;
  walk->last_sp = sp;
  return _URC_NO_REASON;
}

static bool on_signal_stack(void) {
  stack_t current;
  return syscall(SYS_sigaltstack, NULL, &current) == 0 && current.ss_flags & SS_ONSTACK;
}

static void unwind(struct walk *walk) {
  walk->frames = 0;
  // That stack may be too small for the unwinder.
  walk->in_handler = on_signal_stack();
  if (walk->in_handler) {
    return;
  }
  bool whole = _Unwind_Backtrace(visit, walk) == _URC_END_OF_STACK;
  if (walk->in_handler || walk->frames == 0) {
    return;
  }
  if (whole) {
    learn(walk->address[walk->frames - 1], OUTERMOST);
  }
  // A thread may change stacks, as with coroutines.
  bool same = walk->first_sp <= self.stack_high && walk->last_sp >= self.stack_low;
  self.stack_low = same && self.stack_low < walk->first_sp ? self.stack_low : walk->first_sp;
  self.stack_high = same && self.stack_high > walk->last_sp ? self.stack_high : walk->last_sp;
}

// It reads only where the unwinder has found this thread's frames before.
__attribute__((no_sanitize_address)) static bool follow(struct walk *walk) {
  for (uintptr_t sp = walk->first_sp; sp >= self.stack_low && sp <= self.stack_high;) {
    uintptr_t address = ((const uintptr_t *)sp)[-1];
    uint32_t size = size_at(address);
    if (size == SIZE_UNKNOWN || size == SIZE_VARIES) {
      return false;
    }
    walk->address[walk->frames++] = address;
    if (size == OUTERMOST || walk->frames == MOST_FRAMES) {
      return true;
    }
    sp += size * sizeof(uintptr_t);
  }
  return false;
}

__attribute__((noinline)) static void take(struct walk *walk) {
  walk->first_sp = (uintptr_t)__builtin_dwarf_cfa();
  walk->frames = 0;
  walk->in_handler = false;
  // The check finds frames whose size varies.
  if (++self.walks % CHECK_EVERY == 0 || !follow(walk)) {
    unwind(walk);
  }
}

uint16_t native_stack_number(void) {
  struct walk walk;
  take(&walk);
  uint32_t version = atomic_load_explicit(&unloads, memory_order_relaxed);
  uint64_t hash = mix(0, version);
  for (uint32_t i = 0; i < walk.frames; i++) {
    hash = mix(hash, walk.address[i]);
  }
  struct stack head = {.hash = hash, .words = walk.frames, .code_version = version};
  return stack_number(&head, walk.address);
}

bool in_signal_handler(void) {
  struct walk walk;
  take(&walk);
  return walk.in_handler;
}

void native_stack_forget_code(void) {
  atomic_fetch_add(&unloads, 1);
  for (int i = 0; i < SLOTS; i++) {
    atomic_store_explicit(&sizes[i], 0, memory_order_relaxed);
  }
}
