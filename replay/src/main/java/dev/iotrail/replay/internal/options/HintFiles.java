package dev.iotrail.replay.internal.options;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.replay.internal.error.ErrorMessages;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the text file that a policy's parameter names. */
public final class HintFiles {
  private static final int MOST_MIB = 16;

  private HintFiles() {}

  public static String read(String path) {
    if (Files.isDirectory(Path.of(path))) {
      throw new IllegalArgumentException(path + " is a folder");
    }
    try (InputStream in = Files.newInputStream(Path.of(path))) {
      byte[] bytes = in.readNBytes(MOST_MIB << 20);
      if (in.read() >= 0) {
        throw new IllegalArgumentException(path + " is over the limit of " + MOST_MIB + " MiB");
      }
      // Neither byte of a UTF-16 byte-order mark, FE and FF, occurs in UTF-8.
      boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
      String text = new String(bytes, wide ? UTF_16 : UTF_8);
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (IOException e) {
      throw new IllegalArgumentException(ErrorMessages.describe(e), e);
    }
  }
}
