// What is known of each descriptor number that a hooked library uses.
#pragma once

#include "ring.h"

enum interest {
  UNKNOWN,
  // No regular file, or a standard stream.
  IGNORED,
  // The agent leaves the file out of its trace, so its records need no stack.
  COUNTED,
  WATCHED,
};

enum trait {
  APPENDS = 1,
  // A hooked library has a FILE on it. The JVM's own streams pass through the same hooks.
  HAS_STREAM = 2,
  // The library has chosen its read-ahead, or may have done so unseen.
  OWN_READ_AHEAD = 4,
};

struct file_use {
  enum interest interest;
  uint32_t serial;
};

// Returns false if there is no memory. It forgets what an earlier session knew.
bool descriptors_prepare(void);

uint32_t next_serial(void);

// Adopts a descriptor that is new, and makes sure now and then that a known one is still the same.
struct file_use descriptor_use(int descriptor);

// Takes on a descriptor that a hooked call has opened, and publishes the record with its file.
void descriptor_opened(struct record *record, int traits);

// Precedes a close. It returns what was known, once no hint is using the descriptor.
struct file_use descriptor_forget(int descriptor);

bool descriptor_has(int descriptor, enum trait trait);
void descriptor_mark(int descriptor, enum trait trait);

// Keeps two threads' calls at one descriptor's position apart, as the kernel does, so that each
// can ask where its own ended. Only a call that got `true` unlocks.
bool position_lock(int descriptor);
void position_unlock(int descriptor);

// For the agent, which names a file by its descriptor and serial.
bool descriptor_is(int descriptor, uint32_t serial);
void descriptor_set_interest(int descriptor, uint32_t serial, enum interest interest);

// While a descriptor is pinned, closing it waits. Only a call that got `true` unpins.
bool descriptor_pin(int descriptor, uint32_t serial);
void descriptor_unpin(int descriptor);
