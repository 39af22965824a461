// The functions of the C library that are hooked. Each hook calls the function that it stands for,
// and leaves its result and errno as they are.
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include "call.h"

struct hook {
  const char *name;
  void *original;
  void *replacement;
};

#define HOOK(name) \
  { #name, (void *)name, (void *)hook_##name }

// Each list ends with a NULL name.
extern const struct hook data_hooks[];
extern const struct hook mapping_hooks[];
extern const struct hook name_hooks[];
extern const struct hook open_hooks[];
extern const struct hook stream_hooks[];

// Hooks the system calls that libc makes for a FILE, or takes those hooks out.
void stream_calls_replace(bool hooked);

// The steps of an open, which return or take false if it is of no interest.
bool open_begin(struct call *call, int folder, const char *name, int flags);
void open_end(struct call *call, int descriptor, int traits);

// The same for a close.
bool close_begin(struct call *call, int descriptor);
