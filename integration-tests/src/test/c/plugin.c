// A library that another one loads and unloads.
#include <unistd.h>

long plugin_write(int fd) { return write(fd, "plugin", 6); }
