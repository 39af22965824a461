package dev.iotrail.cli.internal.replay;

/** The values of {@code --format}. */
public enum OutputFormat {
  TABLE,
  CSV,
  JSON
}
