package dev.iotrail.agent.internal.options;

/**
 * What a recording takes beside the calls on open files.
 *
 * @param mappedWindow the pages in a window of mapped access; 0 to follow the pages touched
 */
public record SourceOptions(boolean mapped, int mappedWindow, boolean metadata) {}
