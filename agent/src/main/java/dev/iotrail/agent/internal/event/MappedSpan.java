package dev.iotrail.agent.internal.event;

/**
 * One of the application's mappings.
 *
 * @param offset the file's offset at the address {@code start}
 */
public record MappedSpan(long start, long end, long offset) {}
