package dev.iotrail.trace;

/**
 * A file, under the path that it had at the time. In a rename event, that is its new path.
 *
 * @param id the file's identity in the trace, counted from 0; links and renames keep it
 */
public record TraceFile(int id, String path) {}
