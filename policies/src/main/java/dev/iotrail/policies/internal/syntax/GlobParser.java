package dev.iotrail.policies.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Turns the text of a {@link Glob} into its steps. */
final class GlobParser {
  /** An open brace: the fork before its latest alternative, and the ends of the earlier ones. */
  private static final class Brace {
    final List<GlobStep> exits = new ArrayList<>();
    GlobStep fork;

    Brace(GlobStep fork) {
      this.fork = fork;
    }
  }

  private final String text;
  private final List<GlobStep> steps = new ArrayList<>();
  private final Deque<Brace> braces = new ArrayDeque<>();
  private int at;

  private GlobParser(String text) {
    this.text = text;
  }

  static List<GlobStep> parse(String text) {
    GlobParser parser =
        new GlobParser(text.endsWith("/") ? text.substring(0, text.length() - 1) : text);
    while (parser.hasMore()) {
      parser.readAny();
    }
    if (!parser.braces.isEmpty()) {
      throw new IllegalArgumentException("a { is not closed");
    }
    return parser.steps;
  }

  static List<GlobStep> parseWildcards(String text) {
    GlobParser parser = new GlobParser(text);
    while (parser.hasMore()) {
      parser.readWildcardOrLiteral();
    }
    return parser.steps;
  }

  private void readAny() {
    boolean startsName = at == 0 || text.charAt(at - 1) == '/';
    if (startsName && at + 3 < text.length() && accept("**/")) {
      GlobStep noFolder = add(GlobStep.fork());
      add(GlobStep.anyRun(true));
      add(GlobStep.literal('/'));
      noFolder.jump = steps.size();
    } else if (accept("[")) {
      readClass();
    } else if (accept("{")) {
      braces.addLast(new Brace(add(GlobStep.fork())));
    } else if (!braces.isEmpty() && accept(",")) {
      Brace brace = braces.getLast();
      brace.exits.add(add(GlobStep.skip()));
      brace.fork.jump = steps.size();
      brace.fork = add(GlobStep.fork());
    } else if (!braces.isEmpty() && accept("}")) {
      for (GlobStep exit : braces.removeLast().exits) {
        exit.jump = steps.size();
      }
    } else if (at + 1 < text.length() && accept("\\")) {
      add(GlobStep.literal(next()));
    } else {
      readWildcardOrLiteral();
    }
  }

  private void readWildcardOrLiteral() {
    if (accept("*")) {
      add(GlobStep.anyRun(accept("*")));
    } else if (accept("?")) {
      add(GlobStep.anyOne());
    } else {
      add(GlobStep.literal(next()));
    }
  }

  /** A closing bracket may be the first member, and a hyphen the first or the last. */
  private void readClass() {
    boolean negated = accept("!");
    int close = text.indexOf(']', at + 1);
    if (close < 0) {
      throw new IllegalArgumentException("a [ is not closed");
    }
    int[] ranges = new int[2 * (close - at)];
    int count = 0;
    while (at < close) {
      int start = at;
      int first = next();
      int last = at + 1 < close && accept("-") ? next() : first;
      if (last < first) {
        throw new IllegalArgumentException(
            "the range " + text.substring(start, at) + " is backward");
      }
      ranges[count++] = first;
      ranges[count++] = last;
    }
    at++;
    add(GlobStep.oneOf(Arrays.copyOf(ranges, count), negated));
  }

  private boolean hasMore() {
    return at < text.length();
  }

  private boolean accept(String symbol) {
    boolean found = text.startsWith(symbol, at);
    at += found ? symbol.length() : 0;
    return found;
  }

  private int next() {
    int character = text.codePointAt(at);
    at += Character.charCount(character);
    return character;
  }

  private GlobStep add(GlobStep step) {
    steps.add(step);
    return step;
  }
}
