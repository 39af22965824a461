#include "imports.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>

#include "hooks.h"
#include "native_stack.h"
#include "slots.h"

enum { MOST_HOOKS = 128 };

struct scan {
  unsigned long long expected_loads;
  bool begun;
};

struct tables {
  const Elf64_Sym *symbols;
  const char *names;
  const Elf64_Rela *data;
  size_t data_count;
  // These come first among the data's, and name no symbol.
  size_t relative_count;
  const Elf64_Rela *calls;
  size_t call_count;
};

static struct hook hooks[MOST_HOOKS];
static size_t hook_count;
static char jdk_folder[PATH_MAX];
static const void *jvm_address;

static _Atomic bool hooked;
static _Atomic unsigned long long scanned_loads;
static _Atomic bool scan_again;
static unsigned long long scanned_unloads;

// Whoever loads a library looks something up in it next, so it is hooked before its first call.
// dlsym and dlopen go by their caller's address. So this jumps to dlsym, and dlopen has no hook.
void hook_dlsym(void);
__asm__(
    ".pushsection .text\n"
    ".globl hook_dlsym\n"
    ".hidden hook_dlsym\n"
    ".type hook_dlsym, @function\n"
    "hook_dlsym:\n"
    ".cfi_startproc\n"
    "  endbr64\n"
    "  sub $24, %rsp\n"
    ".cfi_adjust_cfa_offset 24\n"
    "  mov %rdi, (%rsp)\n"
    "  mov %rsi, 8(%rsp)\n"
    "  call before_dlsym\n"
    "  mov (%rsp), %rdi\n"
    "  mov 8(%rsp), %rsi\n"
    "  add $24, %rsp\n"
    ".cfi_adjust_cfa_offset -24\n"
    "  jmp *dlsym@GOTPCREL(%rip)\n"
    ".cfi_endproc\n"
    ".size hook_dlsym, . - hook_dlsym\n"
    ".popsection\n");

static const struct hook loading_hooks[] = {HOOK(dlsym), {0}};

static int by_name(const void *first, const void *second) {
  return strcmp(((const struct hook *)first)->name, ((const struct hook *)second)->name);
}

static void list_hooks(void) {
  const struct hook *lists[] = {data_hooks, mapping_hooks, name_hooks,
                                open_hooks, stream_hooks,  loading_hooks};
  for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
    for (const struct hook *hook = lists[i]; hook->name != NULL; hook++) {
      hooks[hook_count++] = *hook;
    }
  }
  qsort(hooks, hook_count, sizeof *hooks, by_name);
}

static bool holds(const struct dl_phdr_info *library, const void *address, int permissions) {
  for (int i = 0; i < library->dlpi_phnum; i++) {
    const Elf64_Phdr *segment = &library->dlpi_phdr[i];
    if (segment->p_type == PT_LOAD && segment->p_flags & permissions &&
        (uintptr_t)address - library->dlpi_addr - segment->p_vaddr < segment->p_memsz) {
      return true;
    }
  }
  return false;
}

// The hooks call into libc, the allocator and whatever is preloaded in their place, and so does
// the JDK. Hooks in there would see a call twice, or run under the allocator's lock.
static bool is_beneath_hooks(const struct dl_phdr_info *library) {
  for (size_t i = 0; i < hook_count; i++) {
    if (holds(library, hooks[i].original, PF_X)) {
      return true;
    }
  }
  return holds(library, malloc, PF_X) || holds(library, hook_dlsym, PF_X);
}

static struct tables tables_of(const struct dl_phdr_info *library) {
  struct tables tables = {0};
  const Elf64_Dyn *entry = NULL;
  for (int i = 0; i < library->dlpi_phnum; i++) {
    if (library->dlpi_phdr[i].p_type == PT_DYNAMIC) {
      entry = (const Elf64_Dyn *)(library->dlpi_addr + library->dlpi_phdr[i].p_vaddr);
    }
  }
  for (; entry != NULL && entry->d_tag != DT_NULL; entry++) {
    uintptr_t value = entry->d_un.d_val;
    // The dynamic linker makes these absolute, unless they are read-only.
    void *address = (void *)(value < library->dlpi_addr ? library->dlpi_addr + value : value);
    switch (entry->d_tag) {
      case DT_SYMTAB: tables.symbols = address; break;
      case DT_STRTAB: tables.names = address; break;
      case DT_RELA: tables.data = address; break;
      case DT_RELASZ: tables.data_count = value / sizeof(Elf64_Rela); break;
      case DT_RELACOUNT: tables.relative_count = value; break;
      case DT_JMPREL: tables.calls = address; break;
      case DT_PLTRELSZ: tables.call_count = value / sizeof(Elf64_Rela); break;
    }
  }
  return tables;
}

static void relink(const struct dl_phdr_info *library, const struct tables *tables,
                   const Elf64_Rela *relocation, bool only_loading) {
  // The last is a pointer in a table, such as SQLite's of its system calls.
  int type = ELF64_R_TYPE(relocation->r_info);
  if (type != R_X86_64_JUMP_SLOT && type != R_X86_64_GLOB_DAT && type != R_X86_64_64) {
    return;
  }
  const Elf64_Sym *symbol = &tables->symbols[ELF64_R_SYM(relocation->r_info)];
  if (symbol->st_shndx != SHN_UNDEF) {
    return;
  }
  struct hook key = {.name = tables->names + symbol->st_name};
  const struct hook *hook = bsearch(&key, hooks, hook_count, sizeof *hooks, by_name);
  void **slot = (void **)(library->dlpi_addr + relocation->r_offset);
  if (hook == NULL || (only_loading && hook->replacement != hook_dlsym) ||
      (uintptr_t)slot % sizeof *slot != 0 || !holds(library, slot, PF_W)) {
    return;
  }
  if (!atomic_load(&hooked)) {
    slot_replace(slot, hook->replacement, hook->original);
    return;
  }
  // Any other value is another tool's hook, or the library's own choice.
  void *present = __atomic_load_n(slot, __ATOMIC_RELAXED);
  bool unbound = type == R_X86_64_JUMP_SLOT && holds(library, present, PF_X);
  slot_replace(slot, unbound ? present : hook->original, hook->replacement);
}

static void relink_all(const struct dl_phdr_info *library) {
  bool is_jvm = holds(library, jvm_address, PF_X);
  bool is_jdk = strncmp(library->dlpi_name, jdk_folder, strlen(jdk_folder)) == 0;
  if (library->dlpi_name[0] == 0 || (is_jdk && !is_jvm) || is_beneath_hooks(library)) {
    return;
  }
  struct tables tables = tables_of(library);
  for (size_t i = tables.relative_count; i < tables.data_count; i++) {
    relink(library, &tables, &tables.data[i], is_jvm);
  }
  for (size_t i = 0; i < tables.call_count; i++) {
    relink(library, &tables, &tables.calls[i], is_jvm);
  }
}

// The dynamic linker holds a lock meanwhile, so nothing is unloaded and scans take turns.
static int visit(struct dl_phdr_info *library, size_t size, void *argument) {
  (void)size;
  struct scan *scan = argument;
  if (!scan->begun) {
    if (library->dlpi_adds != scan->expected_loads) {
      return 1;
    }
    scan->begun = true;
    if (library->dlpi_subs != scanned_unloads) {
      scanned_unloads = library->dlpi_subs;
      native_stack_forget_code();
    }
  }
  relink_all(library);
  return 0;
}

static int count(struct dl_phdr_info *library, size_t size, void *loads) {
  (void)size;
  *(unsigned long long *)loads = library->dlpi_adds;
  return 1;
}

static unsigned long long loads_so_far(void) {
  unsigned long long loads = 0;
  dl_iterate_phdr(count, &loads);
  return loads;
}

static void scan_libraries(void) {
  struct scan scan = {0};
  while (!scan.begun) {
    scan.expected_loads = loads_so_far();
    // A library is listed before it is relocated. This waits for a dlopen that is under way.
    Dl_info unused;
    dladdr(&unused, &unused);
    dl_iterate_phdr(visit, &scan);
  }
  atomic_store(&scanned_loads, scan.expected_loads);
}

static void scan_if_any_is_new(void) {
  if (loads_so_far() != atomic_load(&scanned_loads)) {
    scan_libraries();
    atomic_store(&scan_again, true);
  }
}

__attribute__((used)) void before_dlsym(void) {
  if (wants(WANT_EVENTS) && in_own_process()) {
    int error = errno;
    scan_if_any_is_new();
    errno = error;
  }
}

void imports_hook(const char *jdk_libraries, const void *in_jvm) {
  if (hook_count == 0) {
    list_hooks();
    snprintf(jdk_folder, sizeof jdk_folder, "%s", jdk_libraries);
    jvm_address = in_jvm;
  }
  stream_calls_replace(true);
  atomic_store(&hooked, true);
  scan_libraries();
  atomic_store(&scan_again, true);
}

void imports_refresh(void) {
  bool again = atomic_exchange(&scan_again, false);
  scan_if_any_is_new();
  if (again) {
    scan_libraries();
  }
}

void imports_restore(void) {
  atomic_store(&hooked, false);
  scan_libraries();
  stream_calls_replace(false);
}
