// Numbers the distinct stacks, so that a record carries two bytes for one. The agent names a
// stack's frames when it first meets its number. Nothing is ever removed or changed, so readers
// need no lock.
#pragma once

#include "session.h"

// The same values are in NativeStacks.java.
enum { NO_STACK = 0, OTHER_STACKS = 1 << 15 };

struct stack {
  uint64_t hash;
  uint32_t words;
  // If so, the words are pairs of a method's id and a bytecode index; otherwise return addresses.
  bool is_java;
  // For return addresses: it changes when a library is unloaded.
  uint8_t code_version;
  // Innermost first.
  uintptr_t word[];
};

bool stacks_prepare(void);

// The hash alone tells stacks apart. A new one that finds no room is OTHER_STACKS.
uint16_t stack_number(const struct stack *head, const void *words);

// NULL for a number that no stack has.
const struct stack *stack_at(uint32_t number);
