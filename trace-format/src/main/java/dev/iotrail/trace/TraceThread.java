package dev.iotrail.trace;

/**
 * A thread of a recorded process.
 *
 * @param process the process id
 */
public record TraceThread(long process, long id, String name) {}
