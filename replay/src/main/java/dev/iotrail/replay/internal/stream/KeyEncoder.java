package dev.iotrail.replay.internal.stream;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.internal.KeySource;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;

/** Turns a trace of bare keys into words, with no object for each reference. */
final class KeyEncoder {
  private static final int WARM_KEYS = 256;

  private final BlockTable table;
  private final WordLog log;
  private int previous = BlockTable.ABSENT;

  @SuppressWarnings("unused") // Keeps the loads of warm() alive.
  private long warmth;

  KeyEncoder(BlockTable table, WordLog log) {
    this.table = table;
    this.log = log;
  }

  StreamContents encode(String name, KeySource source, LongConsumer progress) throws IOException {
    log.control(WordLayout.AFTER_OPEN, 0);
    long references = 0;
    try (KeyBatches batches = new KeyBatches(source)) {
      for (int count = batches.next(); count > 0; count = batches.next()) {
        for (int from = 0; from < count; from += WARM_KEYS) {
          add(batches.keys(), from, Math.min(count, from + WARM_KEYS));
        }
        references += count;
        progress.accept(count);
      }
    }
    Legend legend =
        new Legend(
            List.of(new TraceFile(0, name)), List.of(new Context(0, 0, List.of())), List.of(0L));
    return new StreamContents(legend, List.of(extent()), references, references, 0, 0);
  }

  private void add(long[] keys, int from, int to) {
    warmth += table.warm(keys, from, to);
    for (int i = from; i < to; i++) {
      int block = table.number(0, keys[i]);
      log.add(block == previous ? block | WordLayout.SAME_AS_PREVIOUS : block);
      previous = block;
    }
  }

  private long extent() {
    long extent = 0;
    for (int block = 0; block < table.size(); block++) {
      extent = Math.max(extent, table.position(block) + 1);
    }
    return extent;
  }
}
