// The queue of records from every thread to the agent. NativeRing.java reads it, and
// NativeRecord.java has the same layout.
#pragma once

#include "session.h"

enum kind {
  PADDING,
  // The name of `thread` follows.
  THREAD_NAME,
  // A status and a path follow. `detail` has the flags of open, and `length` the bytes that
  // O_TRUNC discarded.
  OPENED,
  // The same, for a descriptor that was opened unseen.
  ADOPTED,
  CLOSED,
  // In these two, `detail` says whether the call used the descriptor's position.
  READ,
  WRITTEN,
  // Bytes or the size changed, in a way that is no operation of a trace.
  CHANGED,
  TRUNCATED,
  SYNCED,
  // `detail` is the address, here and in the next three.
  MAPPED,
  MAPPED_WRITABLE,
  UNMAPPING,
  MAPPING_SYNCED,
  // The library manages this file's pages itself.
  ADVISED,
  // A status and a path follow. The outcome has the same `serial`.
  DELETING,
  // Two statuses and two paths follow: the source's, and then the target's.
  RENAMING,
  NAME_CHANGED,
  NAME_UNCHANGED,
};

struct record {
  // With what follows. It is written last, and is 0 until then.
  _Atomic uint32_t size;
  uint16_t kind;
  uint16_t stack;
  int32_t descriptor;
  // Tells apart the files that one descriptor number has in turn.
  uint32_t serial;
  int64_t offset;
  int64_t length;
  int64_t start_nanos;
  int64_t duration_nanos;
  int64_t device_bytes;
  // A Java thread's tag, or minus Linux's number for any other thread.
  int64_t thread;
  int64_t detail;
};

enum { RING_BYTES = 1 << 22, CACHE_LINE = 64 };

struct ring {
  _Alignas(CACHE_LINE) _Atomic uint64_t claimed;
  _Atomic uint64_t lost;
  // The reader zeroes what it has taken before it moves this.
  _Alignas(CACHE_LINE) _Atomic uint64_t taken;
  _Alignas(CACHE_LINE) char bytes[RING_BYTES];
};

// NULL if there is no memory.
struct ring *ring_prepare(void);

// Returns false if there was no room, which the caller may count with ring_lose.
bool ring_publish(const struct record *record, const void *more, size_t more_bytes);
void ring_lose(void);

void ring_wake_reader(void);

// For the reader.
void ring_await(int64_t nanos);
