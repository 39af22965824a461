// The walk is that of NativeStack.java, which explains why it cannot crash the JVM. It is here as
// well because a hook must not run Java code.
#include "hotspot.h"

#include <limits.h>
#include <pthread.h>

#define UNCHECKED __attribute__((no_sanitize_address))

enum { THREAD_IN_NATIVE = 4, MOST_FRAMES = 2048, FREE_SEGMENT = 0xff, HEADER_ROOM = 512, WORD = 8 };

// Slots of a frame, from its frame pointer.
enum {
  RETURN_ADDRESS = WORD,
  CALLERS_SP = -WORD,
  METHOD = -3 * WORD,
  CALL_WRAPPER = -6 * WORD,
  BYTECODE = -8 * WORD,
};

struct bounds {
  int64_t top;
  int64_t base;
};

static struct vm_layout vm;
static pthread_key_t thread_key;

UNCHECKED static int64_t word_at(int64_t address) { return *(const volatile int64_t *)address; }

UNCHECKED static int32_t int_at(int64_t address) { return *(const volatile int32_t *)address; }

static int64_t field(const char *thread, int64_t offset) {
  return word_at((int64_t)thread + offset);
}

bool hotspot_prepare(const struct vm_layout *layout) {
  vm = *layout;
  // HotSpot keeps its record under a key of its own, which is safe to read in a signal handler.
  for (pthread_key_t key = 0; key < PTHREAD_KEYS_MAX; key++) {
    char *thread = pthread_getspecific(key);
    if (thread != NULL && (int64_t)thread == vm.own_thread) {
      thread_key = key;
      return hotspot_is_in_native_method(thread) && hotspot_has_stack_left(thread, 0);
    }
  }
  return false;
}

char *hotspot_thread(void) { return pthread_getspecific(thread_key); }

bool hotspot_is_in_native_method(const char *thread) {
  return int_at((int64_t)thread + vm.thread_state) == THREAD_IN_NATIVE &&
         field(thread, vm.anchor + vm.anchor_sp) != 0;
}

bool hotspot_may_be_virtual(const char *thread) {
  if (vm.current_thread <= 0) {
    return vm.current_thread < 0;
  }
  // A collector that is moving the object makes these differ, which only costs time.
  int64_t platform = field(thread, vm.platform_thread);
  int64_t current = field(thread, vm.current_thread);
  return platform == 0 || current == 0 || word_at(platform) != word_at(current);
}

bool hotspot_has_stack_left(const char *thread, size_t bytes) {
  int64_t here = (int64_t)__builtin_frame_address(0);
  int64_t base = field(thread, vm.stack_base);
  return here < base && here - (int64_t)bytes > base - field(thread, vm.stack_size);
}

bool hotspot_reads_frames(void) { return vm.interpreter_start != 0; }

// Each segment's byte says how many segments to go back; a block's first one has 0.
UNCHECKED static int64_t blob_in(const struct code_heap *heap, int64_t pc) {
  int64_t segment = (pc - heap->low) >> heap->segment_bits;
  if (heap->segment_map + segment >= word_at(heap->segment_map_high_field)) {
    return 0;
  }
  while (segment >= 0) {
    uint8_t back = *(const volatile uint8_t *)(heap->segment_map + segment);
    if (back == 0) {
      return heap->low + (segment << heap->segment_bits) + vm.block_header;
    }
    if (back == FREE_SEGMENT) {
      break;
    }
    segment -= back;
  }
  return 0;
}

static int64_t blob_at(int64_t pc) {
  for (int i = 0; i < MOST_CODE_HEAPS && vm.heap[i].low != 0; i++) {
    int64_t high = word_at(vm.heap[i].high_field);
    if (pc >= vm.heap[i].low && pc < high) {
      int64_t blob = blob_in(&vm.heap[i], pc);
      return blob + HEADER_ROOM <= high ? blob : 0;
    }
  }
  return 0;
}

// Outside the live stack the answer is 0, which is no code and ends the walk.
static int64_t slot(struct bounds stack, int64_t address) {
  return address < stack.top || address > stack.base - WORD ? 0 : word_at(address);
}

uint64_t hotspot_hash_frames(const char *thread) {
  struct bounds stack = {(int64_t)__builtin_frame_address(0), field(thread, vm.stack_base)};
  if (!hotspot_has_stack_left(thread, 0)) {
    return 0;
  }
  int64_t sp = field(thread, vm.anchor + vm.anchor_sp);
  int64_t fp = field(thread, vm.anchor + vm.anchor_fp);
  int64_t pc = field(thread, vm.anchor + vm.anchor_pc);
  pc = pc != 0 ? pc : slot(stack, sp - WORD);
  uint64_t hash = 0;
  for (int frame = 0; frame < MOST_FRAMES; frame++) {
    if (pc >= vm.interpreter_start && pc < vm.interpreter_end) {
      hash = mix(mix(hash, slot(stack, fp + METHOD)), slot(stack, fp + BYTECODE));
      sp = slot(stack, fp + CALLERS_SP);
      pc = slot(stack, fp + RETURN_ADDRESS);
      fp = slot(stack, fp);
    } else if (pc == vm.call_from_vm) {
      int64_t anchor = slot(stack, fp + CALL_WRAPPER) + vm.wrapper_anchor;
      if (anchor <= fp || anchor > stack.base - 3 * WORD) {
        return 0;
      }
      sp = slot(stack, anchor + vm.anchor_sp);
      if (sp == 0) {
        return hash;
      }
      fp = slot(stack, anchor + vm.anchor_fp);
      pc = slot(stack, anchor + vm.anchor_pc);
      pc = pc != 0 ? pc : slot(stack, sp - WORD);
    } else {
      int64_t blob = blob_at(pc);
      int64_t words = blob == 0 ? 0 : int_at(blob + vm.frame_words);
      if (words <= 0) {
        return 0;
      }
      hash = mix(hash, (uint64_t)int_at(blob + vm.compilation) << 32 ^ (uint64_t)(pc - blob));
      if (pc >= blob + int_at(blob + vm.stubs)) {
        hash = mix(hash, slot(stack, sp + int_at(blob + vm.original_pc)));
      }
      sp += words * WORD;
      pc = slot(stack, sp - WORD);
      fp = slot(stack, sp - 2 * WORD);
    }
  }
  return 0;
}
