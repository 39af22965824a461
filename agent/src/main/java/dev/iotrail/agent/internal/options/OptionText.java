package dev.iotrail.agent.internal.options;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.agent.internal.access.Jvm;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;

/**
 * Recovers options that hold characters above U+FFFF. The JDK hands an agent each of those as its
 * four UTF-8 bytes, and cuts three characters off the end of the text for it.
 */
public final class OptionText {
  private static final String FLAG = "-javaagent:";
  private static final char UNDECODED = '\ufffd';

  private OptionText() {}

  /**
   * Returns the options as the user wrote them.
   *
   * @throws OptionException if they are garbled and cannot be found whole
   */
  public static String recover(String given) {
    if (firstLeadByte(given, 0) < 0) {
      return given;
    }
    return recover(given, Jvm.arguments(), read("cmdline") + read("environ"));
  }

  /** {@code bytes} has the command line and the environment, a character for each byte. */
  static String recover(String given, List<String> jvmArguments, String bytes) {
    for (String argument : jvmArguments) {
      if (argument.startsWith(FLAG)) {
        String written = decode(argument.substring(argument.indexOf('=') + 1), bytes);
        // The JVM stores the garbled text in a way that makes it equal to no other string.
        if (Arrays.equals(garble(written).toCharArray(), given.toCharArray())) {
          return written;
        }
      }
    }
    for (int at = firstLeadByte(given, 0); at >= 0; at = firstLeadByte(given, at + 1)) {
      if (at + 1 < given.length() && given.charAt(at + 1) >= 0x80 && given.charAt(at + 1) < 0xc0) {
        throw new OptionException(
            "the JVM garbles characters above U+FFFF in these options; set LC_ALL=C.UTF-8 and use"
                + " -javaagent, or write ? in their place in include and exclude");
      }
    }
    return given;
  }

  /** What the JDK makes of the text. */
  private static String garble(String text) {
    StringBuilder garbled = new StringBuilder();
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      String point = Character.toString(text.codePointAt(at));
      garbled.append(point.length() == 1 ? point : new String(point.getBytes(UTF_8), ISO_8859_1));
    }
    return garbled.substring(0, text.codePointCount(0, text.length()));
  }

  /**
   * In the C locale the JVM's own copy lacks every byte above 127, so it only says where to look.
   */
  private static String decode(String text, String bytes) {
    for (int start = 0;
        text.indexOf(UNDECODED) >= 0 && start + text.length() <= bytes.length();
        start++) {
      int same = 0;
      while (same < text.length() && stands(text.charAt(same), bytes.charAt(start + same))) {
        same++;
      }
      if (same == text.length()) {
        return new String(bytes.substring(start, start + same).getBytes(ISO_8859_1), UTF_8);
      }
    }
    return text;
  }

  private static boolean stands(char decoded, char raw) {
    return decoded == UNDECODED ? raw > 127 : decoded == raw;
  }

  private static int firstLeadByte(String text, int from) {
    for (int at = from; at < text.length(); at++) {
      if (text.charAt(at) >= 0xf0 && text.charAt(at) <= 0xf4) {
        return at;
      }
    }
    return -1;
  }

  private static String read(String name) {
    try (InputStream in = new FileInputStream("/proc/self/" + name)) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }
}
