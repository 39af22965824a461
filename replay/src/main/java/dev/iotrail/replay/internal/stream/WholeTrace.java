package dev.iotrail.replay.internal.stream;

/**
 * The trace that a stream holds, or holds a sample of.
 *
 * @param sameAsPrevious the references that name the block of their file's previous one
 * @param distinctBlocks an estimate if the trace was sampled as it was read
 */
public record WholeTrace(long references, long sameAsPrevious, long distinctBlocks) {}
