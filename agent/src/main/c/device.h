// Tells how many bytes a call made the storage device read, by the rules of DeviceMeter.java.
#pragma once

#include "session.h"

// Precedes a call, and returns the time at which it begins.
int64_t device_begin(void);

// The bytes to charge the current thread's call, which has just ended.
int64_t device_charge(int64_t start_nanos, int64_t duration_nanos, int64_t length);

// The JVM's hooks have charged a call, with bytes that must not be charged here again.
void device_charged_elsewhere(void);
