package dev.iotrail.trace.internal.input.table;

import java.util.List;
import java.util.Locale;

/** What a column can hold, and the headings that are taken to hold it. */
enum ColumnRole {
  FILE(
      "file",
      "path",
      "filename",
      "filepath",
      "deviceid",
      "device",
      "volumeid",
      "volume",
      "disk",
      "lun"),
  FILE_ID("fileid"),
  OFFSET("offset"),
  LENGTH("length", "size", "bytes", "len"),
  KEY("key", "objid", "cachekey"),
  COUNT(),
  REPEATS("opcount"),
  TTL("ttl"),
  OP("op", "operation", "opcode", "rw"),
  IS_WRITE("iswrite"),
  CONTEXT("context"),
  PROCESS("process", "pid"),
  THREAD("thread"),
  TIME_NS("timens"),
  DURATION_NS("durationns"),
  DEVICE_BYTES("devicebytes"),
  FAILED("failed");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> headings;

  ColumnRole(String... headings) {
    this.headings = List.of(headings);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Drops what does not tell headings apart: case, spaces and punctuation. */
  static String fold(String heading) {
    StringBuilder folded = new StringBuilder();
    heading
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(folded::appendCodePoint);
    return folded.toString();
  }
}
