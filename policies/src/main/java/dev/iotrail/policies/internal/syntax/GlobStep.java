package dev.iotrail.policies.internal.syntax;

/** One state of a {@link Glob}'s automaton. */
final class GlobStep {
  static final int NO_JUMP = -1;

  private static final int[] NONE = {};

  /** Whether it takes any number of characters, even none, and not exactly one. */
  final boolean optional;

  /** A later step that is reached along with this one. Only the parser sets it. */
  int jump = NO_JUMP;

  /** Pairs of a first and a last code point. */
  private final int[] ranges;

  private final boolean negated;
  private final boolean takesSlash;

  private GlobStep(int[] ranges, boolean negated, boolean takesSlash, boolean optional) {
    this.ranges = ranges;
    this.negated = negated;
    this.takesSlash = takesSlash;
    this.optional = optional;
  }

  static GlobStep literal(int character) {
    return new GlobStep(new int[] {character, character}, false, character == '/', false);
  }

  static GlobStep oneOf(int[] ranges, boolean negated) {
    return new GlobStep(ranges, negated, false, false);
  }

  static GlobStep anyOne() {
    return oneOf(NONE, true);
  }

  static GlobStep anyRun(boolean crossesFolders) {
    return new GlobStep(NONE, true, crossesFolders, true);
  }

  /** Takes no character, and leads both to the next step and to its jump. */
  static GlobStep fork() {
    return new GlobStep(NONE, false, false, true);
  }

  /** Takes no character, and leads only to its jump. */
  static GlobStep skip() {
    return oneOf(NONE, false);
  }

  boolean takes(int character) {
    if (character == '/') {
      return takesSlash;
    }
    for (int i = 0; i < ranges.length; i += 2) {
      if (character >= ranges[i] && character <= ranges[i + 1]) {
        return !negated;
      }
    }
    return negated;
  }
}
