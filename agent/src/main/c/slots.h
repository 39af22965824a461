#pragma once

// Changes a pointer in a library's data if it has the expected value, even where the dynamic linker
// has made that read-only. Two threads must not do so in one library at once.
void slot_replace(void **slot, void *expected, void *replacement);
