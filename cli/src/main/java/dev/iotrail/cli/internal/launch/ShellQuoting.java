package dev.iotrail.cli.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.trace.internal.PlainText;
import java.util.HexFormat;

/** Quotes text so that a shell takes it as one word and runs none of it. */
final class ShellQuoting {
  private ShellQuoting() {}

  static String word(String text) {
    if (text.matches("[\\w@%+=:,./-]+")) {
      return text;
    }
    if (PlainText.escape(text).equals(text)) {
      return "'" + text.replace("'", "'\\''") + "'";
    }
    // Line breaks and invisible characters would not survive being shown and copied.
    StringBuilder word = new StringBuilder("$'");
    for (byte unit : text.getBytes(UTF_8)) {
      boolean plain = unit >= ' ' && unit <= '~' && unit != '\'' && unit != '\\';
      word.append(plain ? String.valueOf((char) unit) : "\\x" + HexFormat.of().toHexDigits(unit));
    }
    return word.append('\'').toString();
  }
}
