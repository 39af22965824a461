// Reads HotSpot's record of the current thread, and its Java frames.
#pragma once

#include "session.h"

enum { MOST_CODE_HEAPS = 4 };

// Offsets and addresses from the tables that HotSpot exports for debuggers, in the order in which
// VmLayout.java lists them. Those from `anchor_fp` on are 0 on a JVM whose frames are not read.
struct vm_layout {
  int64_t own_thread;
  int64_t thread_state;
  int64_t stack_base;
  int64_t stack_size;
  int64_t anchor;
  int64_t anchor_sp;
  // Both are 0 before there were virtual threads, and -1 if they are unknown.
  int64_t platform_thread;
  int64_t current_thread;

  int64_t anchor_fp;
  int64_t anchor_pc;
  int64_t wrapper_anchor;
  int64_t frame_words;
  int64_t compilation;
  int64_t stubs;
  int64_t original_pc;
  int64_t call_from_vm;
  int64_t interpreter_start;
  int64_t interpreter_end;
  int64_t block_header;
  struct code_heap {
    int64_t low;
    int64_t high_field;
    int64_t segment_map;
    int64_t segment_map_high_field;
    int64_t segment_bits;
  } heap[MOST_CODE_HEAPS];
};

// For a Java thread in a native method. Returns false if the layout does not describe it.
bool hotspot_prepare(const struct vm_layout *layout);

// NULL on a thread that the JVM does not know.
char *hotspot_thread(void);

// Whether this Java thread has called out from Java code in the usual way. Only then do its frames
// stand still, and may it enter the JVM.
bool hotspot_is_in_native_method(const char *thread);

bool hotspot_may_be_virtual(const char *thread);
bool hotspot_has_stack_left(const char *thread, size_t bytes);
bool hotspot_reads_frames(void);

// Equal hashes mean equal Java stacks, until one of their methods is unloaded or redefined. It is
// 0 if the frames are not as expected.
uint64_t hotspot_hash_frames(const char *thread);
