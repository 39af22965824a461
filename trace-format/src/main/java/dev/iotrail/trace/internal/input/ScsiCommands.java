package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.TraceOp;
import org.jspecify.annotations.Nullable;

/** The SCSI commands that move blocks. */
public final class ScsiCommands {
  private ScsiCommands() {}

  /** Returns null for any but READ and WRITE in their 6, 10, 12 and 16 byte forms. */
  public static @Nullable TraceOp op(int code) {
    return switch (code) {
      case 0x08, 0x28, 0xa8, 0x88 -> TraceOp.READ;
      case 0x0a, 0x2a, 0xaa, 0x8a -> TraceOp.WRITE;
      default -> null;
    };
  }

  public static void warnOfOthers(TraceInput input) {
    input.warn("SCSI commands other than reads and writes were left out");
  }
}
