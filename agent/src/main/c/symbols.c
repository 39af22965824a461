#include "symbols.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

struct image {
  const char *bytes;
  size_t size;
};

// Enough to hold the program headers and the build's id.
enum { COMPARED_BYTES = 1024 };

struct search {
  uintptr_t address;
  struct symbol *symbol;
  char first_bytes[COMPARED_BYTES];
};

static bool fits(struct image file, size_t offset, size_t bytes) {
  return offset <= file.size && bytes <= file.size - offset;
}

static void find_in_table(struct image file, const Elf64_Shdr *table, const Elf64_Shdr *names,
                          struct symbol *symbol) {
  if (!fits(file, table->sh_offset, table->sh_size) ||
      !fits(file, names->sh_offset, names->sh_size)) {
    return;
  }
  const Elf64_Sym *entry = (const Elf64_Sym *)(file.bytes + table->sh_offset);
  for (size_t left = table->sh_size / sizeof *entry; left > 0; left--, entry++) {
    if (ELF64_ST_TYPE(entry->st_info) == STT_FUNC && entry->st_name < names->sh_size &&
        symbol->offset - 1 - entry->st_value < entry->st_size) {
      size_t room = names->sh_size - entry->st_name;
      snprintf(symbol->function, sizeof symbol->function, "%.*s",
               (int)(room < sizeof symbol->function ? room : sizeof symbol->function - 1),
               file.bytes + names->sh_offset + entry->st_name);
      return;
    }
  }
}

static void find_in_image(struct image file, struct symbol *symbol) {
  const Elf64_Ehdr *header = (const Elf64_Ehdr *)file.bytes;
  if (!fits(file, header->e_shoff, header->e_shnum * sizeof(Elf64_Shdr))) {
    return;
  }
  const Elf64_Shdr *sections = (const Elf64_Shdr *)(file.bytes + header->e_shoff);
  for (int i = 0; i < header->e_shnum; i++) {
    if (sections[i].sh_type == SHT_SYMTAB && sections[i].sh_link < header->e_shnum) {
      find_in_table(file, &sections[i], &sections[sections[i].sh_link], symbol);
    }
  }
}

// Functions that a library does not export are named only in its file, if that is still the same.
static void find_in_file(const struct search *search) {
  int descriptor = open(search->symbol->library, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) {
    return;
  }
  off_t size = lseek(descriptor, 0, SEEK_END);
  void *bytes =
      size < COMPARED_BYTES ? MAP_FAILED : mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  close(descriptor);
  if (bytes != MAP_FAILED) {
    if (memcmp(bytes, search->first_bytes, COMPARED_BYTES) == 0) {
      find_in_image((struct image){bytes, size}, search->symbol);
    }
    munmap(bytes, size);
  }
}

// What is read of a library is read here, where it cannot be unloaded.
static int find_library(struct dl_phdr_info *library, size_t size, void *argument) {
  (void)size;
  struct search *search = argument;
  const Elf64_Phdr *first = NULL;
  for (int i = 0; i < library->dlpi_phnum; i++) {
    const Elf64_Phdr *segment = &library->dlpi_phdr[i];
    if (segment->p_type != PT_LOAD) {
      continue;
    }
    first = first == NULL ? segment : first;
    if (search->address - library->dlpi_addr - segment->p_vaddr < segment->p_memsz) {
      snprintf(search->symbol->library, sizeof search->symbol->library, "%s", library->dlpi_name);
      search->symbol->offset = search->address - library->dlpi_addr;
      if (first->p_offset == 0 && first->p_flags & PF_R) {
        memcpy(search->first_bytes, (void *)(library->dlpi_addr + first->p_vaddr), COMPARED_BYTES);
      }
      return 1;
    }
  }
  return 0;
}

bool symbol_at(uintptr_t address, struct symbol *symbol) {
  *symbol = (struct symbol){0};
  struct search search = {.address = address, .symbol = symbol};
  dl_iterate_phdr(find_library, &search);
  // Keeps the library loaded while its names are read.
  void *library = symbol->library[0] ? dlopen(symbol->library, RTLD_LAZY | RTLD_NOLOAD) : NULL;
  if (library == NULL) {
    dlerror();
    return true;
  }
  Dl_info own;
  Dl_info found = {0};
  dladdr(symbol_at, &own);
  // A call may be its function's last instruction.
  dladdr((void *)(address - 1), &found);
  if (found.dli_sname != NULL) {
    snprintf(symbol->function, sizeof symbol->function, "%s", found.dli_sname);
  }
  dlclose(library);
  if (found.dli_fbase == own.dli_fbase) {
    return false;
  }
  if (symbol->function[0] == 0) {
    find_in_file(&search);
  }
  return true;
}
