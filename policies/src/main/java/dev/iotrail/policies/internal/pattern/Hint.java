package dev.iotrail.policies.internal.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One line of ACFC's hints: {@code lru|mru|lfu|sequential file|process PATTERN}. */
record Hint(EvictionOrder discipline, boolean sequential, boolean aboutFile, String glob) {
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
    String glob = words[2].endsWith("/") ? words[2] + "**" : words[2];
    return new Hint(discipline, policy.equals("sequential"), subject.equals("file"), glob);
  }

  private static IllegalArgumentException refusal(int line, String problem) {
    return new IllegalArgumentException("line " + line + " of the hints: " + problem);
  }

  /**
   * Whether the pattern covers the name. {@code *} and {@code ?} stop at a slash, and {@code **}
   * does not. A path covers all beneath it, and a relative one may start in any folder. All ways to
   * match advance together, so no pattern takes long.
   */
  boolean matches(String name) {
    boolean[] reached = new boolean[name.length() + 1];
    reached[0] = true;
    for (int i = 0; i < name.length() && !glob.startsWith("/"); i++) {
      reached[i + 1] = name.charAt(i) == '/';
    }
    for (int at = 0; at < glob.length(); at++) {
      char symbol = glob.charAt(at);
      if (symbol == '*') {
        boolean deep = glob.startsWith("**", at);
        for (int i = 0; i < name.length(); i++) {
          reached[i + 1] |= reached[i] && (deep || name.charAt(i) != '/');
        }
      } else {
        for (int i = name.length() - 1; i >= 0; i--) {
          char letter = name.charAt(i);
          reached[i + 1] = reached[i] && (letter == symbol || (symbol == '?' && letter != '/'));
        }
        reached[0] = false;
      }
    }
    for (int i = 0; i < name.length(); i++) {
      if (reached[i] && name.charAt(i) == '/') {
        return true;
      }
    }
    return reached[name.length()];
  }
}
