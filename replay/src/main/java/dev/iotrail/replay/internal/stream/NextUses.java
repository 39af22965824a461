package dev.iotrail.replay.internal.stream;

import dev.iotrail.policies.internal.FutureReference;
import java.io.Closeable;
import java.io.IOException;

/** For each reference, the index of the next one to its block, found in one backward pass. */
final class NextUses implements Closeable {
  /** No reference is followed by the first one, so its index is free to mean "never". */
  private static final long NONE = 0;

  private final IntPages pages;
  private final int intsEach;

  NextUses(WordLog log, int blocks, long references, StreamLimits limits) {
    pages = new IntPages(limits.pageInts(), limits.pagesInMemory());
    intsEach = references > limits.narrowReferences() ? 2 : 1;
    Filler filler = new Filler(blocks, references);
    int[] spare = log.newPage();
    for (int page = log.pageCount() - 1; page >= 0; page--) {
      filler.add(log.page(page, spare), log.wordsIn(page));
    }
  }

  Reader reader() {
    return new Reader();
  }

  @Override
  public void close() throws IOException {
    pages.close();
  }

  private final class Filler {
    private final long[] nextByBlock;
    private final int[] page = pages.newPage();
    private long index;
    private int pageNumber;
    private int at;

    Filler(int blocks, long references) {
      nextByBlock = new long[blocks];
      index = references;
      long lastInt = references * intsEach - 1;
      pageNumber = (int) (lastInt / page.length);
      at = (int) (lastInt % page.length);
    }

    void add(int[] words, int count) {
      for (int i = count - 1; i >= 0; i--) {
        int block = words[i] & WordLayout.BLOCK_MASK;
        if (words[i] >= 0) {
          long next = nextByBlock[block];
          nextByBlock[block] = --index;
          if (intsEach == 2) {
            prepend((int) (next >>> Integer.SIZE));
          }
          prepend((int) next);
        } else if (WordLayout.isInvalidation(words[i])) {
          nextByBlock[block] = NONE;
        }
      }
    }

    private void prepend(int value) {
      page[at] = value;
      if (--at < 0) {
        pages.put(pageNumber--, page);
        at = page.length - 1;
      }
    }
  }

  /** Gives the next uses in the order of their references. */
  final class Reader {
    private final int[] spare = pages.newPage();
    private int[] page = spare;
    private int at = spare.length;
    private int pageNumber;

    long next() {
      long next = Integer.toUnsignedLong(nextInt());
      if (intsEach == 2) {
        next |= (long) nextInt() << Integer.SIZE;
      }
      return next == NONE ? FutureReference.NEVER : next;
    }

    private int nextInt() {
      if (at == page.length) {
        page = pages.get(pageNumber++, spare);
        at = 0;
      }
      return page[at++];
    }
  }
}
