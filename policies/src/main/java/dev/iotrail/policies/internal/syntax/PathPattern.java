package dev.iotrail.policies.internal.syntax;

import java.io.File;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A file, a folder with all beneath it, or a glob, which also covers all beneath its matches. */
public final class PathPattern {
  private static final String GLOB_CHARACTERS = "*?[{";

  private final String given;
  private final String real;
  private final @Nullable Glob glob;

  /** The folder in which the glob starts, as given and without links; null for any folder. */
  private final @Nullable PathPattern start;

  private PathPattern(String path, @Nullable Glob glob, @Nullable PathPattern start) {
    this.given = absolute(path);
    this.real = real(path);
    this.glob = glob;
    this.start = start;
  }

  public static PathPattern literal(String path) {
    return new PathPattern(path, null, null);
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
    PathPattern start =
        matchesInAnyFolder(text) ? null : literal(tail == 0 ? "." : text.substring(0, tail));
    try {
      return new PathPattern(text, Glob.parse(text.substring(tail)), start);
    } catch (IllegalArgumentException e) {
      if (new File(text).exists()) {
        return literal(text);
      }
      throw new IllegalArgumentException(
          option + "=" + text + " is not a glob: " + e.getMessage(), e);
    }
  }

  public boolean matches(String path) {
    return isAtOrBeneath(path, given)
        || isAtOrBeneath(path, real)
        || (glob != null && matches(glob, path));
  }

  private boolean matches(Glob glob, String path) {
    if (start == null) {
      int slash = path.indexOf('/');
      return slash >= 0 && glob.coversInAnyFolder(path, slash + 1);
    }
    return matchesIn(start.given, glob, path)
        || (!start.real.equals(start.given) && matchesIn(start.real, glob, path));
  }

  private static boolean matchesIn(String folder, Glob glob, String path) {
    return path.length() > folder.length()
        && isAtOrBeneath(path, folder)
        && glob.covers(path, folder.length() + 1);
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
