#include "stacks.h"

#include <string.h>

#include "ring.h"

enum { SLOTS = 2 * OTHER_STACKS, ARENA_BYTES = 32 << 20 };

static struct table {
  _Atomic uint16_t by_hash[SLOTS];
  const struct stack *_Atomic by_number[OTHER_STACKS];
  _Alignas(struct stack) char arena[ARENA_BYTES];
} * table;

static _Atomic uint32_t numbered;
static _Atomic size_t used_bytes;

bool stacks_prepare(void) {
  if (table == NULL) {
    table = reserve_memory(sizeof *table);
  }
  return table != NULL;
}

const struct stack *stack_at(uint32_t number) {
  return number < OTHER_STACKS ? atomic_load(&table->by_number[number]) : NULL;
}

static uint16_t add(const struct stack *head, const void *words) {
  if (atomic_load(&numbered) >= OTHER_STACKS) {
    return OTHER_STACKS;
  }
  size_t bytes = sizeof(struct stack) + head->words * sizeof(uintptr_t);
  size_t start = atomic_fetch_add(&used_bytes, bytes);
  uint32_t number = atomic_fetch_add(&numbered, 1) + 1;
  if (number >= OTHER_STACKS || start + bytes > ARENA_BYTES) {
    return OTHER_STACKS;
  }
  struct stack *stack = (struct stack *)(table->arena + start);
  *stack = *head;
  memcpy(stack->word, words, head->words * sizeof(uintptr_t));
  atomic_store(&table->by_number[number], stack);
  // Its frames must be named before their class or library is unloaded.
  ring_wake_reader();
  return number;
}

uint16_t stack_number(const struct stack *head, const void *words) {
  uint16_t added = NO_STACK;
  for (uint32_t slot = head->hash % SLOTS;; slot = (slot + 1) % SLOTS) {
    uint16_t number = atomic_load(&table->by_hash[slot]);
    if (number == NO_STACK) {
      added = added != NO_STACK ? added : add(head, words);
      if (added == OTHER_STACKS ||
          atomic_compare_exchange_strong(&table->by_hash[slot], &number, added)) {
        return added;
      }
    }
    if (stack_at(number)->hash == head->hash) {
      return number;
    }
  }
}
