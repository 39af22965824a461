package dev.iotrail.trace;

/**
 * One frame of a context.
 *
 * @param type the class's binary name; for native code, the library
 * @param sourceFile empty if unknown
 * @param line 0 if unknown
 */
public record Frame(String type, String method, String sourceFile, int line) {}
