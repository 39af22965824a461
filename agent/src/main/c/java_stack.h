// The Java stack and thread behind a hooked call.
//
// They come from the JVM's tool interface, which unlike JNI needs no heap and is not bound by the
// rules of a critical region. That takes microseconds, so its answer is remembered under a hash of
// the thread's frames.
#pragma once

#include <jvmti.h>

#include "ring.h"

// NULL if the JVM will not have it.
jvmtiEnv *java_stack_prepare(JavaVM *vm);

void java_stack_begin(int frames);

// Sets the record's stack and thread, or returns false if this is no call from Java code, or if it
// is not safe to ask.
bool java_stack_sign(struct record *record);
