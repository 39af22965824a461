package dev.iotrail.policies.internal.syntax;

import java.util.List;

/**
 * A pattern that covers a path if it matches that path or a folder above it. {@code *} and {@code
 * ?} stop at a slash, and {@code **} does not. Any thread may use it.
 *
 * <p>All the ways to match advance together, a character at a time, so the work is at most the
 * pattern's length times the path's, and takes no stack.
 */
public final class Glob {
  private final GlobStep[] steps;

  private Glob(List<GlobStep> steps) {
    this.steps = steps.toArray(new GlobStep[0]);
  }

  /**
   * Also reads {@code [a-z]}, {@code [!a]}, <code>{a,b}</code> and a backslash's escape, as {@code
   * FileSystem.getPathMatcher} does. As in shells, {@code **} and a slash may match no folder.
   *
   * @throws IllegalArgumentException with the reason, for a user
   */
  public static Glob parse(String text) {
    return new Glob(GlobParser.parse(text));
  }

  /** Reads only the three wildcards. Every other character stands for itself. */
  public static Glob ofWildcards(String text) {
    return new Glob(GlobParser.parseWildcards(text));
  }

  /** Whether it covers the part of the path that starts at {@code from}. */
  public boolean covers(String path, int from) {
    return covers(path, from, false);
  }

  /** The same, where a match may also start after any later slash. */
  public boolean coversInAnyFolder(String path, int from) {
    return covers(path, from, true);
  }

  private boolean covers(String path, int from, boolean anyFolder) {
    boolean[] reached = new boolean[steps.length + 1];
    reached[0] = true;
    int at = from;
    while (true) {
      int last = skipAhead(reached);
      int character = at < path.length() ? path.codePointAt(at) : -1;
      if (last == steps.length && (character < 0 || character == '/')) {
        return true;
      }
      if (character < 0) {
        return false;
      }
      if (last >= 0) {
        consume(reached, last, character);
        reached[0] |= anyFolder && character == '/';
        at += Character.charCount(character);
      } else {
        at = anyFolder ? path.indexOf('/', at) + 1 : 0;
        if (at == 0) {
          return false;
        }
        reached[0] = true;
      }
    }
  }

  /** Adds the steps that are reached without a character, and returns the last; -1 for none. */
  private int skipAhead(boolean[] reached) {
    int last = -1;
    for (int i = 0; i < steps.length; i++) {
      if (reached[i]) {
        last = i;
        reached[i + 1] |= steps[i].optional;
        if (steps[i].jump != GlobStep.NO_JUMP) {
          reached[steps[i].jump] = true;
        }
      }
    }
    return reached[steps.length] ? steps.length : last;
  }

  /** Goes backward, so that no step is reached and then taken by the same character. */
  private void consume(boolean[] reached, int last, int character) {
    reached[steps.length] = false;
    for (int i = Math.min(last, steps.length - 1); i >= 0; i--) {
      boolean taken = reached[i] && steps[i].takes(character);
      reached[i] = false;
      reached[steps[i].optional ? i : i + 1] |= taken;
    }
  }
}
