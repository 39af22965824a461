package dev.iotrail.agent.internal.options;

import java.nio.file.Path;

/**
 * The options of the recorder.
 *
 * @param output the absolute folder that the run's own folder goes into
 * @param lossless whether the application waits for a writer that is behind
 */
public record RecordOptions(Path output, long maxBytes, boolean lossless, SourceOptions sources) {}
