package dev.iotrail.cli.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers texts so that a page holds each once, within a budget of bytes. */
final class TextPool {
  /** The longest that a character can become on the page. */
  private static final int ESCAPED_BYTES = 7;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> texts = new ArrayList<>(List.of("(left out to keep the page small)"));
  private long bytesLeft;

  TextPool(long bytes) {
    this.bytesLeft = bytes;
  }

  /** Once the budget is spent, every new text is number 0. */
  int number(String text) {
    Integer known = numbers.get(text);
    if (known != null || isFull()) {
      return known == null ? 0 : known;
    }
    bytesLeft -= text.chars().map(c -> c > ' ' && c <= '~' && c != '<' ? 1 : ESCAPED_BYTES).sum();
    numbers.put(text, texts.size());
    texts.add(text);
    return texts.size() - 1;
  }

  boolean isFull() {
    return bytesLeft <= 0;
  }

  List<String> all() {
    return texts;
  }
}
