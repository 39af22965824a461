package dev.iotrail.trace.internal;

/**
 * What Linux had counted for a recorded process at one moment. The counts start with the recording,
 * and leave out the recorder's own I/O.
 *
 * @param timeNanos since the start of the run
 * @param processorNanos of all its threads, the recorder's too
 * @param bytesRead by {@code read} and its kin, from files, pipes and sockets alike
 * @param bytesWritten likewise
 * @param deviceBytesRead what it made storage read, through mappings too
 * @param deviceBytesWritten the bytes of files' pages that it made dirty, or wrote directly
 * @param memoryLimit that of its container, or else the machine's memory
 * @param anonymousMemory its resident heap and native memory, which no file's pages can use
 * @param hadChildren whether a child process has ended, whose I/O Linux adds to the parent's
 * @param hasStreams whether it has been seen with a socket, or a pipe beyond its standard streams
 */
public record ProcessSample(
    long timeNanos,
    long processorNanos,
    long bytesRead,
    long bytesWritten,
    long deviceBytesRead,
    long deviceBytesWritten,
    long memoryLimit,
    long anonymousMemory,
    boolean hadChildren,
    boolean hasStreams) {}
