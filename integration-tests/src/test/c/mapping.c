// A JNI library that maps a file where no hook in the JDK can see it.
#include <fcntl.h>
#include <jni.h>
#include <sys/mman.h>
#include <unistd.h>

#define METHOD(name) Java_dev_iotrail_it_cache_program_Mapper_##name

JNIEXPORT jobject JNICALL METHOD(mapNatively)(JNIEnv *env, jclass type, jstring path, jint length) {
  const char *name = (*env)->GetStringUTFChars(env, path, NULL);
  int fd = open(name, O_RDWR);
  (*env)->ReleaseStringUTFChars(env, path, name);
  void *address = mmap(NULL, length, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
  close(fd);
  return address == MAP_FAILED ? NULL : (*env)->NewDirectByteBuffer(env, address, length);
}

JNIEXPORT void JNICALL METHOD(unmapNatively)(JNIEnv *env, jclass type, jobject buffer) {
  munmap((*env)->GetDirectBufferAddress(env, buffer), (*env)->GetDirectBufferCapacity(env, buffer));
}
