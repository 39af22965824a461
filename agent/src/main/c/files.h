// What the agent must know of a file, taken at the time of the call. No file is ever opened for
// it, since closing any descriptor of a file releases the process's POSIX locks on it.
#pragma once

#include <limits.h>

#include "session.h"

// As in NativeRecord.java. The mode is 0 if there is no such file.
struct status {
  uint64_t device;
  uint64_t inode;
  int64_t created_nanos;
  int64_t size;
  int64_t changed_nanos;
  int64_t modified_nanos;
  uint32_t links;
  uint32_t mode;
};

// Takes what fstatat does.
struct status status_at(int folder, const char *name, int flags);
struct status status_of(int descriptor);

// The statuses and paths that follow a record. It is too large for a signal handler's stack.
struct description {
  size_t bytes;
  char content[2 * (sizeof(struct status) + 2 * PATH_MAX)];
};

// An empty one, or NULL if there is no memory.
struct description *description_borrow(void);
void description_return(struct description *description);

void describe_status(struct description *description, const struct status *status);

// These add an absolute path with its final 0, or return false.
bool describe_descriptor(struct description *description, int descriptor);
bool describe_name(struct description *description, int folder, const char *name);
