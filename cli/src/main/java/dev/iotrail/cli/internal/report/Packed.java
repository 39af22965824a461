package dev.iotrail.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.trace.internal.PlainText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Base64;
import java.util.zip.DeflaterOutputStream;

/** JSON that is too large to stand on the page as it is. */
final class Packed {
  private static final int MOST_PLAIN_CHARACTERS = 500_000;

  private Packed() {}

  /**
   * Leaves a small object as it is, so that a text search of the file finds it. It must hold no
   * stream.
   */
  static Object ifLarge(JsonObject json, double share) throws IOException {
    StringWriter plain = new StringWriter();
    json.write(plain, PlainText::escape);
    return plain.getBuffer().length() <= share * MOST_PLAIN_CHARACTERS ? json : of(json);
  }

  /** Deflated, in Base64. */
  static String of(JsonObject json) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (Writer out = new OutputStreamWriter(new DeflaterOutputStream(packed), UTF_8)) {
      json.write(out, PlainText::escape);
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }
}
