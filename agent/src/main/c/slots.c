#include "slots.h"

#include <linux/futex.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

// Has the kernel add 0 to it. Another tool may have made the page writable, and rely on that.
static bool is_writable(void **slot) {
  uint32_t nobody_waits = 0;
  return syscall(SYS_futex, &nobody_waits, FUTEX_WAKE_OP_PRIVATE, 0, NULL, slot,
                 FUTEX_OP(FUTEX_OP_ADD, 0, FUTEX_OP_CMP_EQ, 0)) >= 0;
}

void slot_replace(void **slot, void *expected, void *replacement) {
  if (__atomic_load_n(slot, __ATOMIC_RELAXED) != expected) {
    return;
  }
  size_t page_bytes = getpagesize();
  void *page = (void *)((uintptr_t)slot & -page_bytes);
  bool protected = !is_writable(slot);
  if (protected && mprotect(page, page_bytes, PROT_READ | PROT_WRITE) != 0) {
    return;
  }
  __atomic_compare_exchange_n(slot, &expected, replacement, false, __ATOMIC_SEQ_CST,
                              __ATOMIC_RELAXED);
  if (protected) {
    mprotect(page, page_bytes, PROT_READ);
  }
}
