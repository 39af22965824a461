package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.util.List;

/** The numbers of the stored format, which docs/trace-format.md describes. */
final class Format {
  static final String MAGIC = "iotrail";
  static final int VERSION = 1;
  static final String QUEUE_SUFFIX = ".cq4";

  // A tag below EVENT is followed by the length of its body, so a reader can skip it.
  static final int PADDING = 0;
  static final int RUN = 1;
  static final int FILE = 2;
  static final int THREAD = 3;
  static final int NAME = 4;
  static final int FRAME = 5;
  static final int CONTEXT = 6;
  static final int FORGET_STACKS = 7;
  static final int GAP = 8;
  static final int FOLDED = 9;
  static final int END = 10;
  static final int PROPERTY = 11;
  static final int DEVICE_BYTES = 12;
  static final int FAILED = 13;
  static final int SAMPLE = 14;
  static final int UNRECORDED = 15;
  static final int CONTINUED = 16;

  // The flags of a file, and those of a sample.
  static final int MEASURED = 1;
  static final int ONLY_PATH = 2;
  static final int HAD_CHILDREN = 1;
  static final int HAS_STREAMS = 2;

  // An event's tag says which fields follow. The others are as predicted.
  static final int EVENT = 0x80;
  static final int WRITE = 0x01;
  static final int HAS_OP = 0x02;
  static final int HAS_THREAD = 0x04;
  static final int HAS_FILE = 0x08;
  static final int HAS_CONTEXT = 0x10;
  static final int HAS_OFFSET = 0x20;
  static final int HAS_LENGTH = 0x40;

  /** Operations by their stored number. */
  static final List<TraceOp> OPS =
      List.of(
          TraceOp.OPEN,
          TraceOp.CLOSE,
          TraceOp.READ,
          TraceOp.WRITE,
          TraceOp.TRUNCATE,
          TraceOp.SYNC,
          TraceOp.MAP,
          TraceOp.RENAME,
          TraceOp.DELETE,
          TraceOp.MAP_READ,
          TraceOp.MAP_WRITE,
          TraceOp.STAT,
          TraceOp.LIST,
          TraceOp.FAILED_OPEN);

  static final List<UnrecordedIo.Reason> REASONS = List.of(UnrecordedIo.Reason.values());

  static final int MAX_SLOTS = 1 << 22;
  static final int MAX_TEXT_CHARS = 8192;
  static final int MAX_PROPERTIES = 256;
  static final int MAX_FRAMES = 8192;
  static final int MAX_BATCH_BYTES = 1 << 20;
  static final int CHECKSUM_BYTES = 4;

  private Format() {}
}
