// Points the libraries' imports of file functions at the hooks, and back.
#pragma once

#include <stdbool.h>

// Hooks every library but those under this folder and the JVM, which holds that address.
void imports_hook(const char *jdk_libraries, const void *in_jvm);

// Hooks what was loaded since, and what the dynamic linker has bound over a hook. Call it often.
void imports_refresh(void);

void imports_restore(void);
