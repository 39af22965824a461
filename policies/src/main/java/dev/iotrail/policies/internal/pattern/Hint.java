package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.internal.syntax.Glob;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One line of ACFC's hints: {@code lru|mru|lfu|sequential file|process PATTERN}. */
record Hint(
    EvictionOrder discipline, boolean sequential, boolean aboutFile, Glob glob, boolean absolute) {
  /** Group 0 is for whatever no hint covers. */
  static final int MOST = GroupAllocator.GROUPS - 1;

  /** Blank lines and lines that start with {@code #} are skipped. */
  static List<Hint> parse(String text) {
    List<String> lines = text.replace("\uFEFF", "").lines().map(String::strip).toList();
    List<Hint> hints = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (hints.size() == MOST) {
        throw refusal(i + 1, "there may be at most " + MOST + " hints");
      }
      hints.add(parse(line, i + 1));
    }
    if (hints.isEmpty() && !text.isEmpty()) {
      throw new IllegalArgumentException("the hints file holds no hint");
    }
    return hints;
  }

  private static Hint parse(String line, int number) {
    String[] words = line.split("\\h+", 3);
    if (words.length < 3) {
      throw refusal(number, "write a policy, then 'file' or 'process', then a pattern");
    }
    String policy = words[0].toLowerCase(Locale.ROOT);
    EvictionOrder discipline =
        switch (policy) {
          case "lru" -> EvictionOrder.LRU;
          case "mru", "sequential" -> EvictionOrder.MRU;
          case "lfu" -> EvictionOrder.LFU;
          default -> throw refusal(number, "the policy must be lru, mru, lfu or sequential");
        };
    String subject = words[1].toLowerCase(Locale.ROOT);
    if (!subject.equals("file") && !subject.equals("process")) {
      throw refusal(number, "the second word must be 'file' or 'process'");
    }
    String pattern = words[2].endsWith("/") ? words[2] + "**" : words[2];
    return new Hint(
        discipline,
        policy.equals("sequential"),
        subject.equals("file"),
        Glob.ofWildcards(pattern),
        pattern.startsWith("/"));
  }

  private static IllegalArgumentException refusal(int line, String problem) {
    return new IllegalArgumentException("line " + line + " of the hints: " + problem);
  }

  /** A path covers all beneath it, and a relative one may start in any folder. */
  boolean matches(String name) {
    return absolute ? glob.covers(name, 0) : glob.coversInAnyFolder(name, 0);
  }
}
