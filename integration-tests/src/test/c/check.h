// What the tests' JNI libraries share.
#pragma once

#include <dlfcn.h>
#include <errno.h>
#include <jni.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

#define JAVA_METHOD(type, name, ...)                                                       \
  JNIEXPORT type JNICALL Java_dev_iotrail_it_jni_program_##name(JNIEnv *jni, jclass owner, \
                                                                ##__VA_ARGS__)

#define CHECK(condition)                                                          \
  do {                                                                            \
    if (!(condition)) {                                                           \
      dprintf(2, "%s:%d: errno %d: %s\n", __FILE__, __LINE__, errno, #condition); \
      _exit(9);                                                                   \
    }                                                                             \
  } while (0)
