package dev.iotrail.replay.internal.stream;

import java.io.Closeable;
import java.io.IOException;

/** Ints, such as the {@link WordLayout} of a stream: appended once, then read page by page. */
public final class WordLog implements Closeable {
  private final IntPages pages;
  private final int[] page;
  private int filled;
  private int fullPages;

  public WordLog(StreamLimits limits) {
    pages = new IntPages(limits.pageInts(), limits.pagesInMemory());
    page = pages.newPage();
  }

  public void add(int word) {
    page[filled++] = word;
    if (filled == page.length) {
      pages.put(fullPages++, page);
      filled = 0;
    }
  }

  void control(int op, long value) {
    if (value >>> WordLayout.VALUE_BITS != 0) {
      control(WordLayout.HIGH_BITS, value >>> WordLayout.VALUE_BITS);
    }
    add(WordLayout.control(op, value));
  }

  int pageCount() {
    return fullPages + 1;
  }

  int wordsIn(int number) {
    return number == fullPages ? filled : page.length;
  }

  int[] page(int number, int[] spare) {
    return number == fullPages ? page : pages.get(number, spare);
  }

  int[] newPage() {
    return pages.newPage();
  }

  public Reader reader() {
    return new Reader();
  }

  @Override
  public void close() throws IOException {
    pages.close();
  }

  /** Gives the words in order. It must not be asked for more than were added. */
  public final class Reader {
    private final int[] spare = newPage();
    private int[] current = spare;
    private int at = spare.length;
    private int number;

    public int next() {
      if (at == current.length) {
        current = page(number++, spare);
        at = 0;
      }
      return current[at++];
    }
  }
}
