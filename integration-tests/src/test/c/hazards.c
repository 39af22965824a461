// A JNI library for Hazards.java: file calls in the places where a hook could do harm.
#define _GNU_SOURCE
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>

#include "check.h"

#define METHOD(type, name, ...) JAVA_METHOD(type, Hazards_##name, ##__VA_ARGS__)

static int handlers_file;
static atomic_int handled;
static atomic_bool done;
static pthread_mutex_t engine = PTHREAD_MUTEX_INITIALIZER;

static void on_signal(int number) {
  int error = errno;
  int fd = open("data/opened-in-handler", O_WRONLY | O_CREAT, 0600);
  if (write(handlers_file, "s", 1) == 1 && close(fd) == 0) {
    handled++;
  }
  errno = error;
}

static void *keep_signalling(void *target) {
  for (int sent = 0; !done; sent++) {
    pthread_kill(*(pthread_t *)target, sent % 2 == 0 ? SIGRTMIN + 4 : SIGRTMIN + 5);
    while (!done && handled <= sent) {
      nanosleep(&(struct timespec){0, 20000}, NULL);
    }
  }
  return NULL;
}

// The signals strike inside malloc and inside the hooks, and every other one on a stack of its own.
// Returns the bytes that were written to the file.
METHOD(jint, amongSignals, jint fd) {
  static char other_stack[32 << 10];
  stack_t earlier;
  CHECK(sigaltstack(&(stack_t){other_stack, 0, sizeof other_stack}, &earlier) == 0);
  struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
  sigfillset(&action.sa_mask);
  CHECK(sigaction(SIGRTMIN + 4, &action, NULL) == 0);
  action.sa_flags |= SA_ONSTACK;
  CHECK(sigaction(SIGRTMIN + 5, &action, NULL) == 0);
  handlers_file = fd;
  pthread_t self = pthread_self();
  pthread_t sender;
  CHECK(pthread_create(&sender, NULL, keep_signalling, &self) == 0);
  int written = 0;
  for (; handled < 3000; written++) {
    for (int i = 0; i < 100; i++) {
      void *volatile block = malloc(2000 + 64 * i);
      free(block);
    }
    CHECK(write(fd, "m", 1) == 1);
  }
  done = 1;
  CHECK(pthread_join(sender, NULL) == 0 && sigaltstack(&earlier, NULL) == 0);
  return written + handled;
}

static void await_child(pid_t child) {
  int status;
  CHECK(waitpid(child, &status, 0) == child && status == 0);
}

METHOD(void, aroundChildren, jint fd) {
  CHECK(write(fd, "p", 1) == 1);
  pid_t child = fork();
  if (child == 0) {
    // More than the agent's queue holds, and nobody reads it here.
    for (int i = 0; i < 100000; i++) {
      CHECK(write(fd, "c", 1) == 1);
    }
    _exit(close(fd));
  }
  await_child(child);
  CHECK(write(fd, "pp", 2) == 2);
  child = vfork();
  if (child == 0) {
    _exit(close(fd));
  }
  await_child(child);
  CHECK(write(fd, "ppp", 3) == 3);
}

// Each holds a lock that another thread wants inside its own critical region.
METHOD(void, inCriticalRegion, jint fd, jbyteArray array) {
  void *bytes = (*jni)->GetPrimitiveArrayCritical(jni, array, NULL);
  pthread_mutex_lock(&engine);
  CHECK(write(fd, bytes, 4) == 4);
  pthread_mutex_unlock(&engine);
  (*jni)->ReleasePrimitiveArrayCritical(jni, array, bytes, JNI_ABORT);
}

METHOD(void, whileThrowing, jint fd, jint writes) {
  (*jni)->ThrowNew(jni, (*jni)->FindClass(jni, "java/io/IOException"), "the library's own");
  for (int i = 0; i < writes; i++) {
    CHECK(write(fd, "t", 1) == 1);
  }
}

METHOD(void, throughPlugin, jint fd) {
  void *plugin = dlopen("./libplugin.so", RTLD_NOW);
  CHECK(plugin != NULL);
  long (*plugin_write)(int) = dlsym(plugin, "plugin_write");
  CHECK(plugin_write != NULL && plugin_write(fd) == 6 && dlclose(plugin) == 0);
}

METHOD(jboolean, pluginIsLoaded) {
  return dlopen("./libplugin.so", RTLD_NOW | RTLD_NOLOAD) != NULL;
}

METHOD(void, lock, jint fd) { CHECK(fcntl(fd, F_SETLK, &(struct flock){.l_type = F_WRLCK}) == 0); }

static void *write_for_ever(void *fd) {
  for (;;) {
    CHECK(write((intptr_t)fd, "x", 1) == 1);
  }
}

METHOD(void, afterCancelling, jint fd) {
  pthread_t thread;
  CHECK(pthread_create(&thread, NULL, write_for_ever, (void *)(intptr_t)fd) == 0);
  nanosleep(&(struct timespec){0, 5000000}, NULL);
  CHECK(pthread_cancel(thread) == 0 && pthread_join(thread, NULL) == 0);
  CHECK(write(fd, "after", 5) == 5);
}

// As a C++ library's static destructors do.
static void shut_down(void) {
  done = 1;
  pthread_mutex_lock(&engine);
  CHECK(write(handlers_file, "end", 3) == 3);
}

METHOD(void, needLockAtExit, jint fd) {
  handlers_file = fd;
  atexit(shut_down);
}

METHOD(void, writeUnderLock, jint fd) {
  if (!done) {
    pthread_mutex_lock(&engine);
    CHECK(pwrite(fd, "l", 1, 0) == 1);
    pthread_mutex_unlock(&engine);
  }
}
