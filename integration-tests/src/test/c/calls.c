// A JNI library for Calls.java: every kind of file call, each at an offset of its own.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include "check.h"

#define METHOD(type, name, ...) JAVA_METHOD(type, Calls_##name, ##__VA_ARGS__)

static char bytes[1 << 16];

// As SQLite calls them.
ssize_t (*volatile write_by_table)(int, const void *, size_t, off_t) = pwrite;
ssize_t __pread_chk(int fd, void *to, size_t count, off_t offset, size_t room);

METHOD(void, onDescriptors) {
  struct iovec two[] = {{bytes, 3}, {bytes, 4}};
  int fd = open("data/a", O_RDWR | O_CREAT, 0600);
  CHECK(write(fd, bytes, 100) == 100);
  CHECK(writev(fd, two, 2) == 7);
  CHECK(pwrite(fd, bytes, 10, 5000000000) == 10);
  CHECK(write_by_table(fd, bytes, 11, 200) == 11);
  CHECK(pwritev(fd, two, 2, 300) == 7);
  CHECK(pwritev2(fd, two, 2, -1, 0) == 7);
  CHECK(ftruncate(fd, 1000) == 0 && fsync(fd) == 0 && fdatasync(fd) == 0);
  CHECK(lseek(fd, 40, SEEK_SET) == 40 && read(fd, bytes, 20) == 20);
  int twin = dup(fd);
  CHECK(readv(twin, two, 2) == 7);
  CHECK(pread(fd, bytes, 50, 990) == 10 && pread(fd, bytes, 50, 1000) == 0);
  CHECK(__pread_chk(fd, bytes, 5, 500, sizeof bytes) == 5 && preadv(fd, two, 2, 600) == 7);
  char *mapped = mmap(NULL, 900, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
  CHECK(msync(mapped, 900, MS_SYNC) == 0 && munmap(mapped, 900) == 0);

  int folder = open("data", O_RDONLY | O_DIRECTORY);
  int copy = openat(folder, "b", O_WRONLY | O_CREAT, 0600);
  off_t from = 100;
  CHECK(sendfile(copy, fd, &from, 30) == 30);
  CHECK(copy_file_range(fd, NULL, copy, NULL, 40, 0) == 40);
  CHECK(dup2(folder, twin) == twin && close(twin) == 0);
  CHECK(close(copy) == 0 && close(fd) == 0 && close(folder) == 0);

  fd = open("data/b", O_WRONLY | O_APPEND);
  CHECK(write(fd, bytes, 5) == 5 && pwrite(fd, bytes, 6, 0) == 6 && close(fd) == 0);
  CHECK(close(creat("data/b", 0600)) == 0);
}

METHOD(void, onNames) {
  CHECK(mkdir("data/old", 0700) == 0);
  int fd = creat("data/old/c", 0600);
  CHECK(write(fd, bytes, 8) == 8);
  CHECK(rename("data/old", "data//new/") == 0 && write(fd, bytes, 1) == 1);
  CHECK(truncate("data/a", 77) == 0);
  CHECK(rename("data/new/c", "data/a") == 0 && write(fd, bytes, 2) == 2 && close(fd) == 0);
  CHECK(unlink("data/missing") == -1 && rename("data/a", "data/no/where") == -1);
  int folder = open("data", O_RDONLY | O_DIRECTORY);
  CHECK(unlinkat(folder, "b", 0) == 0 && remove("data/a") == 0 && close(folder) == 0);

  fd = creat("left-out", 0600);
  CHECK(write(fd, bytes, 3) == 3 && rename("left-out", "data/brought-in") == 0);
  CHECK(write(fd, bytes, 4) == 4 && close(fd) == 0);
}

METHOD(void, onStreams) {
  FILE *stream = fopen("data/s", "w+");
  CHECK(setvbuf(stream, bytes, _IOFBF, 1024) == 0);
  for (int i = 0; i < 500; i++) {
    fprintf(stream, "%04d\n", i);
  }
  CHECK(fflush(stream) == 0 && fclose(stream) == 0);
  stream = fdopen(open("data/s", O_RDONLY), "r");
  CHECK(setvbuf(stream, bytes, _IOFBF, 1024) == 0);
  for (int i = 0; i < 1100; i++) {
    CHECK(getc_unlocked(stream) != EOF);
  }
  CHECK(fclose(stream) == 0);
}

METHOD(void, failures) {
  const char *volatile wild = (const char *)8;
  int fd = open("data/f", O_WRONLY | O_CREAT, 0600);
  CHECK(read(fd, bytes, 1) == -1 && errno == EBADF);
  CHECK(pwrite(fd, bytes, 1, -5) == -1 && errno == EINVAL);
  CHECK(ftruncate(fd, -1) == -1 && errno == EINVAL);
  CHECK(mmap(NULL, 1, PROT_READ, MAP_SHARED, fd, 0) == MAP_FAILED && errno == EACCES);
  CHECK(write(-1, bytes, 1) == -1 && errno == EBADF);
  CHECK(fsync(1 << 30) == -1 && errno == EBADF);
  CHECK(open("data/none", O_WRONLY | O_TRUNC) == -1 && errno == ENOENT);
  CHECK(fopen("data/none", "r") == NULL && errno == ENOENT);
  CHECK(open(wild, O_WRONLY | O_TRUNC) == -1 && errno == EFAULT);
  CHECK(unlink(wild) == -1 && errno == EFAULT);
  CHECK(rename("data/f", wild) == -1 && errno == EFAULT);
  int ends[2];
  errno = EDOM;
  CHECK(pipe(ends) == 0 && write(ends[1], bytes, 9) == 9 && read(ends[0], bytes, 9) == 9);
  CHECK(close(ends[0]) == 0 && close(ends[1]) == 0);
  CHECK(write(fd, bytes, 1) == 1 && fsync(fd) == 0 && close(fd) == 0);
  CHECK(close(open("data/g", O_WRONLY | O_CREAT | O_TRUNC, 0600)) == 0);
  CHECK(rename("data/g", "data/h") == 0 && unlink("data/h") == 0);
  CHECK(errno == EDOM);
}

METHOD(jint, open, jstring name) {
  const char *text = (*jni)->GetStringUTFChars(jni, name, NULL);
  int fd = open(text, O_RDWR | O_CREAT, 0600);
  (*jni)->ReleaseStringUTFChars(jni, name, text);
  CHECK(fd >= 0);
  return fd;
}

METHOD(void, close, jint fd) { CHECK(close(fd) == 0); }

METHOD(void, store, jint fd, jlong offset, jlong value) {
  CHECK(write_by_table(fd, &value, sizeof value, offset) == sizeof value);
}

METHOD(void, append, jint fd, jint count) { CHECK(write(fd, bytes, count) == count); }

METHOD(void, read, jint fd, jlong offset, jint count) {
  CHECK(pread(fd, bytes, count, offset) == count);
}

METHOD(void, resize, jint fd, jlong size) { CHECK(ftruncate(fd, size) == 0); }

METHOD(void, punch, jint fd) {
  CHECK(fallocate(fd, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 0, 4096) == 0);
}

METHOD(void, advise, jint fd, jint advice) { CHECK(posix_fadvise(fd, 0, 0, advice) == 0); }

METHOD(jobject, map, jint fd) {
  void *address = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
  CHECK(address != MAP_FAILED);
  return (*jni)->NewDirectByteBuffer(jni, address, 4096);
}

METHOD(jboolean, isHooked) { return write_by_table != dlsym(RTLD_DEFAULT, "pwrite"); }

// As the compiler names store::Merger<int>::flush(std::vector<int>*).
void flush(int fd) __asm__("_ZN5store6MergerIiE5flushEPSt6vectorIiSaIiEE");

__attribute__((noinline)) void flush(int fd) { CHECK(write(fd, bytes, 10) == 10); }

// Its frame has a new size each time.
__attribute__((noinline)) static void with_buffer(int fd, int size) {
  volatile char *buffer = alloca(size);
  buffer[0] = 0;
  flush(fd);
  buffer[0] = 1;
}

__attribute__((noinline)) static void *merge(void *fd) {
  pthread_setname_np(pthread_self(), "merger-7");
  for (int i = 0; i < 1500; i++) {
    flush((intptr_t)fd);
    with_buffer((intptr_t)fd, 16 + i % 7 * 16);
  }
  return NULL;
}

METHOD(void, onOwnThreads, jint fd) {
  pthread_t threads[2];
  for (int i = 0; i < 2; i++) {
    CHECK(pthread_create(&threads[i], NULL, merge, (void *)(intptr_t)fd) == 0);
  }
  CHECK(pthread_join(threads[0], NULL) == 0 && pthread_join(threads[1], NULL) == 0);
}

// For the foreign function API.
JNIEXPORT void append_three(void) {
  int fd = open("data/a", O_WRONLY | O_CREAT | O_APPEND, 0600);
  CHECK(write(fd, bytes, 3) == 3 && close(fd) == 0);
}
