// The current thread's native frames.
#pragma once

#include "session.h"

uint16_t native_stack_number(void);

// Whether a signal handler is running, as far as the frames tell.
bool in_signal_handler(void);

// A library was unloaded, and another may get its addresses.
void native_stack_forget_code(void);
