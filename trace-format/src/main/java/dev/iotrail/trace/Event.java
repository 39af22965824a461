package dev.iotrail.trace;

/**
 * One file operation.
 *
 * @param timeNanos when the call began, in nanoseconds since the trace began
 * @param length the bytes really moved or mapped; for an open or a truncate, the file's size
 *     afterwards; for a delete, the bytes that are gone, which is 0 while another link remains
 */
public record Event(
    long timeNanos,
    long durationNanos,
    Op op,
    TraceThread thread,
    TraceFile file,
    long offset,
    long length,
    Context context) {}
