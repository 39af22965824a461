#include "java_stack.h"

#include <string.h>

#include "hotspot.h"
#include "native_stack.h"
#include "stacks.h"

enum { MOST_FRAMES = 1056, MEMO_SLOTS = 1 << 14, CHECK_EVERY = 1024, NUMBER_BITS = 16 };

enum { LONGEST_NAME = 1024 };

// For the frames' buffer, the JVM's own work and the guard pages.
enum { STACK_NEEDED = 72 << 10, EXIT_WAIT_NANOS = 1000000000 };

// Between these, asking for the current thread by NULL waits for every virtual thread that is
// being mounted. One of those may be waiting for the collector, and that for this critical region.
enum { FIRST_TO_NEED_THREAD = 19, LAST_TO_NEED_THREAD = 24 };

static JavaVM *java_vm;
static jvmtiEnv *tools;
static bool needs_thread;
static _Atomic int most_frames;
static _Atomic int64_t tags;
static _Atomic uint32_t inside_vm;
static _Atomic bool vm_is_ending;
static _Atomic bool memo_was_wrong;

// Each holds a check above a stack's number.
static _Atomic uint64_t memo[MEMO_SLOTS];

// A thread that enters the JVM after this never comes back, and may hold a lock that its library's
// destructors need.
static void JNICALL on_vm_death(jvmtiEnv *environment, JNIEnv *jni) {
  (void)environment;
  (void)jni;
  atomic_store(&vm_is_ending, true);
  atomic_fetch_and(&session.wishes, ~(WANT_STACKS | WANT_NO_LOSS));
  await_zero(&inside_vm, EXIT_WAIT_NANOS);
}

jvmtiEnv *java_stack_prepare(JavaVM *vm) {
  if (tools != NULL) {
    return tools;
  }
  jvmtiEnv *found;
  jint version;
  jvmtiCapabilities needed = {
      .can_tag_objects = 1, .can_get_line_numbers = 1, .can_get_source_file_name = 1};
  jvmtiEventCallbacks callbacks = {.VMDeath = on_vm_death};
  if ((*vm)->GetEnv(vm, (void **)&found, JVMTI_VERSION_1_2) != JNI_OK ||
      (*found)->GetVersionNumber(found, &version) || (*found)->AddCapabilities(found, &needed) ||
      (*found)->SetEventCallbacks(found, &callbacks, sizeof callbacks) ||
      (*found)->SetEventNotificationMode(found, JVMTI_ENABLE, JVMTI_EVENT_VM_DEATH, NULL)) {
    return NULL;
  }
  int release = (version & JVMTI_VERSION_MASK_MAJOR) >> JVMTI_VERSION_SHIFT_MAJOR;
  needs_thread = release >= FIRST_TO_NEED_THREAD && release <= LAST_TO_NEED_THREAD;
  java_vm = vm;
  return tools = found;
}

void java_stack_begin(int frames) {
  atomic_store(&most_frames, frames < MOST_FRAMES ? frames : MOST_FRAMES);
}

// On the JVMs whose frames are read, a method's id points to its address in memory that is never
// freed. So this changes when one of the methods is unloaded or redefined.
__attribute__((no_sanitize_address)) static uint64_t hash_methods(const jvmtiFrameInfo *frames,
                                                                  uint32_t count) {
  uint64_t hash = 0;
  for (uint32_t i = 0; i < count; i++) {
    hash = hash * 31 + (frames[i].method ? *(const volatile uint64_t *)frames[i].method : 0);
  }
  return hash;
}

static uint64_t memo_entry(uint64_t key, uint16_t number) {
  const struct stack *stack = stack_at(number);
  uint64_t methods =
      stack == NULL ? 0 : hash_methods((const jvmtiFrameInfo *)stack->word, stack->words / 2);
  return mix(key, methods) << NUMBER_BITS | number;
}

static uint16_t recall(uint64_t key) {
  uint64_t entry = atomic_load_explicit(&memo[key % MEMO_SLOTS], memory_order_acquire);
  uint16_t number = (uint16_t)entry;
  return key != 0 && entry == memo_entry(key, number) ? number : NO_STACK;
}

__attribute__((noinline)) static uint16_t ask_for_stack(jthread thread) {
  jvmtiFrameInfo frames[MOST_FRAMES];
  jint count = 0;
  if ((*tools)->GetStackTrace(tools, thread, 0, atomic_load(&most_frames), frames, &count) ||
      count == 0) {
    return NO_STACK;
  }
  uint64_t hash = hotspot_reads_frames() ? hash_methods(frames, count) : 0;
  for (jint i = 0; i < count; i++) {
    hash = mix(mix(hash, (uintptr_t)frames[i].method), frames[i].location);
  }
  return stack_number(&(struct stack){.hash = hash, .words = 2 * count, .is_java = true}, frames);
}

static void publish_name(jthread thread, int64_t tag) {
  jvmtiThreadInfo info;
  if ((*tools)->GetThreadInfo(tools, thread, &info) == JVMTI_ERROR_NONE) {
    size_t length = strnlen(info.name, LONGEST_NAME);
    info.name[length] = 0;
    ring_publish(&(struct record){.kind = THREAD_NAME, .thread = tag}, info.name, length + 1);
    (*tools)->Deallocate(tools, (unsigned char *)info.name);
  }
}

// The agent finds the thread's object by its tag. A reference to it would need JNI.
static int64_t tag_of(jthread thread) {
  jlong tag = 0;
  if ((*tools)->GetTag(tools, thread, &tag) == JVMTI_ERROR_NONE && tag == 0) {
    tag = atomic_fetch_add(&tags, 1) + 1;
    (*tools)->SetTag(tools, thread, tag);
    publish_name(thread, tag);
  }
  return tag;
}

static void ask_vm(struct record *record, bool is_virtual) {
  // Its reference lasts until the native method returns, so it is made only if it must be.
  jthread thread = NULL;
  if ((record->thread == 0 || needs_thread) && (*tools)->GetCurrentThread(tools, &thread)) {
    return;
  }
  if (record->thread == 0) {
    record->thread = tag_of(thread);
    self.java_tag = is_virtual ? 0 : record->thread;
  }
  record->stack = ask_for_stack(thread);
}

static void ask_vm_if_safe(struct record *record, const char *thread, bool is_virtual) {
  // A signal may have interrupted malloc, which the JVM will call.
  if (!hotspot_has_stack_left(thread, STACK_NEEDED) || !in_own_process() || in_signal_handler()) {
    return;
  }
  atomic_fetch_add(&inside_vm, 1);
  if (!atomic_load(&vm_is_ending)) {
    ask_vm(record, is_virtual);
  }
  atomic_fetch_sub(&inside_vm, 1);
}

static const char *calling_java_thread(void) {
  char *thread = hotspot_thread();
  if (thread != self.vm_thread) {
    JNIEnv *jni;
    self.is_java =
        thread != NULL && (*java_vm)->GetEnv(java_vm, (void **)&jni, JNI_VERSION_1_6) == JNI_OK;
    self.java_tag = 0;
    self.vm_thread = thread;
  }
  return self.is_java && hotspot_is_in_native_method(thread) ? thread : NULL;
}

bool java_stack_sign(struct record *record) {
  const char *thread = calling_java_thread();
  if (thread == NULL) {
    return false;
  }
  // A virtual thread's outer frames may be in the heap.
  bool is_virtual = hotspot_may_be_virtual(thread);
  bool remembers = !is_virtual && hotspot_reads_frames() && !atomic_load(&memo_was_wrong);
  uint64_t frames = remembers ? hotspot_hash_frames(thread) : 0;
  uint64_t key = frames == 0 ? 0 : mix(frames, atomic_load(&most_frames));
  uint16_t recalled = recall(key);
  record->thread = is_virtual ? 0 : self.java_tag;
  record->stack = recalled;
  if (recalled == NO_STACK || record->thread == 0 || ++self.walks % CHECK_EVERY == 0) {
    ask_vm_if_safe(record, thread, is_virtual);
    if (key != 0 && record->stack != NO_STACK && record->stack != recalled) {
      // Unless a method was redefined just now, the frames were misread.
      if (recalled != NO_STACK && recall(key) == recalled) {
        atomic_store(&memo_was_wrong, true);
      }
      atomic_store(&memo[key % MEMO_SLOTS], memo_entry(key, record->stack));
    }
  }
  return record->stack != NO_STACK && record->thread != 0;
}
