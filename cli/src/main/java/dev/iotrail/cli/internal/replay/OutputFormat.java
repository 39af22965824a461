package dev.iotrail.cli.internal.replay;

/** The values of {@code --format}. */
enum OutputFormat {
  TABLE,
  CSV,
  JSON
}
