package dev.iotrail.agent.internal.options;

import java.nio.file.Path;

/**
 * The options of the recorder.
 *
 * @param output the absolute folder that the run's own folder goes into
 * @param lossless whether the application waits for a writer that is behind
 * @param keepBytes about how much of its newest part a trace keeps; 0 if it does not roll
 */
public record RecordOptions(
    Path output, long maxBytes, boolean lossless, SourceOptions sources, long keepBytes) {
  public RecordOptions(Path output, long maxBytes, boolean lossless, SourceOptions sources) {
    this(output, maxBytes, lossless, sources, 0);
  }
}
