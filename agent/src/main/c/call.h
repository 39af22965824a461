// One hooked call, from before it is made until its record is published. None of these changes
// errno.
#pragma once

#include "descriptors.h"

// In place of an offset.
enum { AT_POSITION = -1, AT_END = -2 };

struct call {
  struct record record;
  bool watched;
  bool locked;
};

// Begins a call that is on no descriptor.
void call_begin(struct call *call, enum kind kind);

// Begins a call on a descriptor, or returns false if that is of no interest.
bool call_begin_on(struct call *call, enum kind kind, int descriptor);

// The same, for a read or a write.
bool call_begin_moving(struct call *call, enum kind kind, int descriptor, int64_t offset);

// Ends a read or a write, given its result.
void call_moved(struct call *call, int64_t bytes);

// Ends a call that succeeded.
void call_end(struct call *call, int64_t offset, int64_t length);

// The steps of call_end, for a call that publishes its record itself.
void call_stop_clock(struct call *call);
void call_sign(struct call *call);

// Publishes a record, or counts it as lost.
void call_publish(const struct record *record);
