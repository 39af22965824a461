package dev.iotrail.trace.internal.paths;

import java.io.File;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file, a folder with all beneath it, or a glob, which also covers all beneath its matches. */
public final class PathPattern {
  private static final String GLOB_CHARACTERS = "*?[{";

  private final String given;
  private final String real;
  private final @Nullable Pattern glob;

  private PathPattern(String path, @Nullable Pattern glob) {
    this.given = absolute(path);
    this.real = real(path);
    this.glob = glob;
  }

  public static PathPattern literal(String path) {
    return new PathPattern(path, null);
  }

  /**
   * Reads the value of an option. A glob with no slash, or one that starts with {@code **}, matches
   * in any folder. The text also counts as a plain path, since names may hold brackets.
   */
  public static PathPattern parse(String option, String text) {
    int wildcard = firstWildcard(text);
    if (wildcard < 0) {
      return literal(text);
    }
    int tail = text.lastIndexOf('/', wildcard) + 1;
    String start;
    if (matchesInAnyFolder(text)) {
      start = ".*";
    } else {
      String folder = tail == 0 ? "." : text.substring(0, tail);
      start = "(?:" + Pattern.quote(absolute(folder)) + "|" + Pattern.quote(real(folder)) + ")";
    }
    try {
      String regex = start + "/" + Glob.toRegex(text.substring(tail)) + "(?:/.*)?";
      return new PathPattern(text, Pattern.compile(regex, Pattern.DOTALL));
    } catch (IllegalArgumentException e) {
      if (new File(text).exists()) {
        return literal(text);
      }
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new IllegalArgumentException(option + "=" + text + " is not a glob: " + reason, e);
    }
  }

  public boolean matches(String path) {
    return isAtOrBeneath(path, given)
        || isAtOrBeneath(path, real)
        || (glob != null && glob.matcher(path).matches());
  }

  /** Whether the text is a glob that does not depend on the working folder. */
  public static boolean matchesInAnyFolder(String text) {
    return firstWildcard(text) >= 0 && (text.indexOf('/') < 0 || text.startsWith("**"));
  }

  public static boolean isAtOrBeneath(String path, String root) {
    return path.startsWith(root)
        && (path.length() == root.length() || path.charAt(root.length()) == '/');
  }

  private static int firstWildcard(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (GLOB_CHARACTERS.indexOf(text.charAt(i)) >= 0) {
        return i;
      }
    }
    return -1;
  }

  /** Without dots or a last slash, so the root is empty. {@code Path} refuses some names. */
  private static String absolute(String path) {
    Deque<String> names = new ArrayDeque<>();
    for (String name : new File(path).getAbsolutePath().split("/", -1)) {
      if (name.equals("..")) {
        names.pollLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.addLast(name);
      }
    }
    return names.isEmpty() ? "" : "/" + String.join("/", names);
  }

  /** Resolves the symbolic links in as much of the path as exists. */
  private static String real(String path) {
    try {
      return absolute(new File(path).getCanonicalPath());
    } catch (IOException e) {
      return absolute(path);
    }
  }
}
