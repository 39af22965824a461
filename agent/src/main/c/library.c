// The native methods of NativeLibrary.java.
#include <string.h>

#include "descriptors.h"
#include "device.h"
#include "hotspot.h"
#include "imports.h"
#include "java_stack.h"
#include "stacks.h"
#include "symbols.h"

#define NATIVE(type, name, ...)                                 \
  static type JNICALL name(JNIEnv *jni __attribute__((unused)), \
                           jclass owner __attribute__((unused)), ##__VA_ARGS__)

static JavaVM *java_vm;
static jvmtiEnv *tools;

static void release(void *memory) { (*tools)->Deallocate(tools, memory); }

static jlong refuse(JNIEnv *jni, const char *reason) {
  jclass type = (*jni)->FindClass(jni, "java/lang/IllegalStateException");
  if (type != NULL) {
    (*jni)->ThrowNew(jni, type, reason);
  }
  return 0;
}

NATIVE(jlong, prepare, jlongArray numbers, jint frames) {
  struct vm_layout layout = {0};
  jsize count = (*jni)->GetArrayLength(jni, numbers);
  if ((size_t)count > sizeof layout / sizeof(jlong)) {
    return refuse(jni, "the JVM has too many heaps of code");
  }
  (*jni)->GetLongArrayRegion(jni, numbers, 0, count, (jlong *)&layout);
  if (!hotspot_prepare(&layout)) {
    return refuse(jni, "the JVM's record of a thread is not as expected");
  }
  tools = java_stack_prepare(java_vm);
  if (tools == NULL) {
    return refuse(jni, "the JVM's tool interface is not available");
  }
  java_stack_begin(frames);
  struct ring *ring = ring_prepare();
  if (ring == NULL || !descriptors_prepare() || !stacks_prepare()) {
    return refuse(jni, "there is no address space for its tables");
  }
  atomic_fetch_add(&session.epoch, 1);
  return (jlong)ring;
}

NATIVE(void, wish, jint wishes) { atomic_store(&session.wishes, wishes); }

NATIVE(void, hook, jbyteArray folder) {
  jbyte *text = (*jni)->GetByteArrayElements(jni, folder, NULL);
  if (text != NULL) {
    imports_hook((const char *)text, (*java_vm)->GetEnv);
    (*jni)->ReleaseByteArrayElements(jni, folder, text, JNI_ABORT);
  }
}

NATIVE(void, unhook) { imports_restore(); }

NATIVE(void, refresh) {
  atomic_fetch_add(&session.epoch, 1);
  imports_refresh();
}

NATIVE(void, await, jlong nanos) { ring_await(nanos); }

NATIVE(void, wake) { ring_wake_reader(); }

NATIVE(void, device_was_charged) { device_charged_elsewhere(); }

NATIVE(void, forget, jint descriptor) { descriptor_forget(descriptor); }

NATIVE(jboolean, is_open, jint descriptor, jint serial) {
  return descriptor_is(descriptor, serial);
}

NATIVE(void, set_watched, jint descriptor, jint serial, jboolean watched) {
  descriptor_set_interest(descriptor, serial, watched ? WATCHED : COUNTED);
}

NATIVE(jboolean, pin, jint descriptor, jint serial) { return descriptor_pin(descriptor, serial); }

NATIVE(void, unpin, jint descriptor) { descriptor_unpin(descriptor); }

NATIVE(jboolean, has_own_read_ahead, jint descriptor) {
  return descriptor_has(descriptor, OWN_READ_AHEAD);
}

NATIVE(jobject, thread_with_tag, jlong tag) {
  jint count = 0;
  jobject *found = NULL;
  (*tools)->GetObjectsWithTags(tools, 1, &tag, &count, &found, NULL);
  jobject thread = count > 0 ? found[0] : NULL;
  release(found);
  return thread;
}

NATIVE(void, untag, jobject thread) { (*tools)->SetTag(tools, thread, 0); }

NATIVE(jlong, stack_address, jint number) { return (jlong)stack_at(number); }

NATIVE(jclass, class_of, jlong method) {
  jclass type = NULL;
  return (*tools)->GetMethodDeclaringClass(tools, (jmethodID)method, &type) ? NULL : type;
}

static jstring take_text(JNIEnv *jni, char *text) {
  jstring string = text == NULL ? NULL : (*jni)->NewStringUTF(jni, text);
  release(text);
  return string;
}

NATIVE(jstring, name_of, jlong method) {
  char *name = NULL;
  (*tools)->GetMethodName(tools, (jmethodID)method, &name, NULL, NULL);
  return take_text(jni, name);
}

NATIVE(jstring, source_of, jclass type) {
  char *name = NULL;
  (*tools)->GetSourceFileName(tools, type, &name);
  return take_text(jni, name);
}

NATIVE(jint, line_of, jlong method, jlong bytecode) {
  jint count = 0;
  jvmtiLineNumberEntry *lines = NULL;
  (*tools)->GetLineNumberTable(tools, (jmethodID)method, &count, &lines);
  jvmtiLineNumberEntry best = {-1, -1};
  for (jint i = 0; i < count; i++) {
    if (lines[i].start_location <= bytecode && lines[i].start_location > best.start_location) {
      best = lines[i];
    }
  }
  release(lines);
  return best.line_number;
}

NATIVE(jbyteArray, symbol_of, jlong address) {
  struct symbol symbol;
  if (!symbol_at(address, &symbol)) {
    return NULL;
  }
  char text[sizeof symbol + 16];
  int length = snprintf(text, sizeof text, "%s%c%s%c%lx", symbol.library, 0, symbol.function, 0,
                        symbol.offset);
  jbyteArray bytes = (*jni)->NewByteArray(jni, length);
  if (bytes != NULL) {
    (*jni)->SetByteArrayRegion(jni, bytes, 0, length, (const jbyte *)text);
  }
  return bytes;
}

// Registered, since from Java 24 on the JVM warns when it has to look a native method up.
JNIEXPORT jint JNICALL JNI_OnLoad(JavaVM *vm, void *reserved) {
  (void)reserved;
  static const JNINativeMethod METHODS[] = {
      {"prepare", "([JI)J", prepare},
      {"wish", "(I)V", wish},
      {"hook", "([B)V", hook},
      {"unhook", "()V", unhook},
      {"refresh", "()V", refresh},
      {"await", "(J)V", await},
      {"wake", "()V", wake},
      {"deviceWasCharged", "()V", device_was_charged},
      {"forget", "(I)V", forget},
      {"isOpen", "(II)Z", is_open},
      {"setWatched", "(IIZ)V", set_watched},
      {"pin", "(II)Z", pin},
      {"unpin", "(I)V", unpin},
      {"hasOwnReadAhead", "(I)Z", has_own_read_ahead},
      {"threadWithTag", "(J)Ljava/lang/Thread;", thread_with_tag},
      {"untag", "(Ljava/lang/Thread;)V", untag},
      {"stackAddress", "(I)J", stack_address},
      {"classOf", "(J)Ljava/lang/Class;", class_of},
      {"nameOf", "(J)Ljava/lang/String;", name_of},
      {"sourceOf", "(Ljava/lang/Class;)Ljava/lang/String;", source_of},
      {"lineOf", "(JJ)I", line_of},
      {"symbolOf", "(J)[B", symbol_of},
  };
  JNIEnv *jni;
  if ((*vm)->GetEnv(vm, (void **)&jni, JNI_VERSION_1_8) != JNI_OK) {
    return JNI_ERR;
  }
  jclass owner = (*jni)->FindClass(jni, "dev/iotrail/agent/internal/jni/NativeLibrary");
  if (owner == NULL ||
      (*jni)->RegisterNatives(jni, owner, METHODS, sizeof METHODS / sizeof *METHODS) != JNI_OK) {
    return JNI_ERR;
  }
  // Keeps the agent's classes for the next attach. Each new copy of this library would take more of
  // the little thread-local storage that libc has set aside.
  (*jni)->NewGlobalRef(jni, owner);
  java_vm = vm;
  session_prepare();
  return JNI_VERSION_1_8;
}
