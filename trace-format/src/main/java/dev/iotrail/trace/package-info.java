/** Reads recorded traces. Start at {@code TraceReader}. */
@NullMarked
package dev.iotrail.trace;

import org.jspecify.annotations.NullMarked;
