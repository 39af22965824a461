package dev.iotrail.replay.internal.output;

/** The values of {@code --format}. */
public enum OutputFormat {
  TABLE,
  CSV,
  JSON
}
