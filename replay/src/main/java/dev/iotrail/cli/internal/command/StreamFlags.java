package dev.iotrail.cli.internal.command;

import dev.iotrail.policies.internal.drive.Writes;
import dev.iotrail.policies.internal.syntax.Quantities;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.options.Choices;
import dev.iotrail.replay.internal.stream.StreamOptions;
import dev.iotrail.replay.internal.stream.TraceLoader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how a trace becomes references to blocks. */
public final class StreamFlags {
  @Option(
      names = "--block-size",
      paramLabel = "BYTES",
      description = "The size of a block. Default: 4k.")
  private String blockSize = "4k";

  @Option(
      names = "--writes",
      paramLabel = "RULE",
      description = "What a write does to its blocks: reference (default), invalidate or ignore.")
  private String writes = "reference";

  @Mixin private InputFlags input = new InputFlags();

  public StreamOptions options() {
    long bytes = Quantities.wholeBytes(blockSize);
    if (bytes < 1 || bytes > 1 << 30) {
      throw Failure.usage(
          "bad --block-size '" + blockSize + "'; write 1 to 1g bytes, as in 512 or 4k");
    }
    return new StreamOptions((int) bytes, Choices.parse("--writes", writes, Writes.values()));
  }

  public TraceLoader loader() {
    return new TraceLoader(input.options(), options());
  }
}
