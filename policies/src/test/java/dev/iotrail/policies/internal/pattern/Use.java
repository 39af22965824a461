package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.internal.FutureReference;

/** One reference of a test's trace. */
public record Use(int block, int file, long position, int context, int process, long nextUse)
    implements FutureReference {}
