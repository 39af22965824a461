// Names a native return address. It allocates and takes locks, so it is not for hooks.
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct symbol {
  // Its path; empty if the address is in none.
  char library[1024];
  // As the compiler spells it, perhaps cut short; empty if unknown.
  char function[2048];
  uintptr_t offset;
};

// Returns false for an address in this library.
bool symbol_at(uintptr_t address, struct symbol *symbol);
