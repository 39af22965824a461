package dev.iotrail.trace.internal.input.strace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes apart what strace prints for arguments. */
final class ArgumentSyntax {
  private static final Pattern NUMBER =
      Pattern.compile("\\[?(?:0x(\\p{XDigit}{1,15})|(\\d{1,18}))(?!\\w)");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:([0-7]{1,3})|x(\\p{XDigit}{2})|(.))");

  private ArgumentSyntax() {}

  /**
   * Adds the arguments that begin at {@code start}, and returns the index after their closing
   * bracket, or -1 if there is none.
   */
  static int arguments(String text, int start, List<String> arguments) {
    int depth = 0;
    int from = start;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        i = endOfString(text, i);
      } else if (c == '<' && i > start && isDescriptorEnd(text, i)) {
        i = endOfAnnotation(text, i);
      } else if (c == '(' || c == '[' || c == '{') {
        depth++;
      } else if (depth == 0 && (c == ',' || c == ')')) {
        arguments.add(text.substring(from, i).strip());
        from = i + 1;
        if (c == ')') {
          return from;
        }
      } else if (c == ')' || c == ']' || c == '}') {
        depth--;
      }
    }
    return -1;
  }

  /** The number that a text begins with, also in brackets; -1 if there is none. */
  static long number(String text) {
    Matcher match = NUMBER.matcher(text);
    if (!match.lookingAt()) {
      return -1;
    }
    return match.group(1) == null
        ? Long.parseLong(match.group(2))
        : Long.parseLong(match.group(1), 16);
  }

  /** What {@code -y} prints after a descriptor; null if nothing. Only a file's starts with /. */
  static @Nullable String target(String descriptor) {
    int open = descriptor.indexOf('<');
    if (open < 0) {
      return null;
    }
    String target =
        descriptor.substring(open + 1, Math.max(open + 1, endOfAnnotation(descriptor, open)));
    // With -yy, a device has a second annotation inside the first.
    return target.contains("<")
        ? "device"
        : unescape(
            target.endsWith(" (deleted)") ? target.substring(0, target.length() - 10) : target);
  }

  /** The text of a quoted string; null for an address or a string that is cut short. */
  static @Nullable String string(String argument) {
    boolean quoted = argument.length() >= 2 && argument.startsWith("\"") && argument.endsWith("\"");
    return quoted ? unescape(argument.substring(1, argument.length() - 1)) : null;
  }

  private static String unescape(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    String bytes =
        ESCAPE
            .matcher(new String(text.getBytes(UTF_8), ISO_8859_1))
            .replaceAll(
                match -> {
                  if (match.group(3) == null) {
                    int value =
                        match.group(1) == null
                            ? Integer.parseInt(match.group(2), 16)
                            : Integer.parseInt(match.group(1), 8);
                    return Matcher.quoteReplacement(Character.toString(value & 0xff));
                  }
                  int named = "ntrvf".indexOf(match.group(3));
                  return Matcher.quoteReplacement(
                      named < 0 ? match.group(3) : "\n\t\r\013\f".substring(named, named + 1));
                });
    String decoded = new String(bytes.getBytes(ISO_8859_1), UTF_8);
    // Names that are not UTF-8 must stay different from each other.
    return decoded.indexOf('\uFFFD') < 0 ? decoded : bytes;
  }

  private static boolean isDescriptorEnd(String text, int open) {
    char before = text.charAt(open - 1);
    return (Character.isDigit(before) || before == 'D') && !text.startsWith("<<", open);
  }

  private static int endOfString(String text, int open) {
    int i = open + 1;
    while (i < text.length() && text.charAt(i) != '"') {
      i += text.charAt(i) == '\\' ? 2 : 1;
    }
    return i;
  }

  /** A path has its angle brackets escaped, but a socket's ends are joined by an arrow. */
  private static int endOfAnnotation(String text, int open) {
    boolean path = text.startsWith("/", open + 1) || text.startsWith("\\x", open + 1);
    int depth = 0;
    for (int i = open; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '<') {
        depth++;
      } else if (c == '>' && (path || text.charAt(i - 1) != '-') && --depth == 0) {
        return i;
      }
    }
    return text.length();
  }
}
