package dev.iotrail.trace.internal.paths;

/**
 * Turns a glob into a regular expression. The syntax is that of {@code FileSystem.getPathMatcher},
 * except that {@code **} and a slash also match no folder at all, as in shells and build tools.
 */
final class Glob {
  private Glob() {}

  static String toRegex(String glob) {
    StringBuilder regex = new StringBuilder();
    int openBraces = 0;
    int end = glob.endsWith("/") ? glob.length() - 1 : glob.length();
    for (int i = 0; i < end; i++) {
      char c = glob.charAt(i);
      if (glob.startsWith("**/", i) && i + 3 < end && (i == 0 || glob.charAt(i - 1) == '/')) {
        regex.append("(?:.*/)?");
        i += 2;
      } else if (glob.startsWith("**", i)) {
        regex.append(".*");
        i++;
      } else if (c == '*') {
        regex.append("[^/]*");
      } else if (c == '?') {
        regex.append("[^/]");
      } else if (c == '[') {
        i = appendClass(glob, i, regex);
      } else if (c == '{') {
        openBraces++;
        regex.append("(?:");
      } else if (c == '}' && openBraces > 0) {
        openBraces--;
        regex.append(')');
      } else if (c == ',' && openBraces > 0) {
        regex.append('|');
      } else {
        appendLiteral(c == '\\' && i + 1 < end ? glob.charAt(++i) : c, regex);
      }
    }
    if (openBraces > 0) {
      throw new IllegalArgumentException("a { is not closed");
    }
    return regex.toString();
  }

  /** Returns the index of the closing bracket. */
  private static int appendClass(String glob, int open, StringBuilder regex) {
    boolean negated = glob.startsWith("!", open + 1);
    int first = open + (negated ? 2 : 1);
    int close = glob.indexOf(']', first + 1);
    if (close < 0) {
      throw new IllegalArgumentException("a [ is not closed");
    }
    regex.append(negated ? "(?!/)[^" : "(?!/)[");
    for (int i = first; i < close; i++) {
      char c = glob.charAt(i);
      if (c == '-' && i > first && i < close - 1) {
        regex.append(c);
      } else {
        appendLiteral(c, regex);
      }
    }
    regex.append(']');
    return close;
  }

  private static void appendLiteral(char c, StringBuilder regex) {
    if (c < 128 && !Character.isLetterOrDigit(c)) {
      regex.append('\\');
    }
    regex.append(c);
  }
}
