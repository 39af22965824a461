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

  private final BlockSample sample;
  private final BlockTable table;
  private final WordLog log;
  private long references;
  private long sameAsPrevious;
  private long kept;
  private long previous;

  @SuppressWarnings("unused") // Keeps the loads of warm() alive.
  private long warmth;

  KeyEncoder(BlockSample sample, BlockTable table, WordLog log) {
    this.sample = sample;
    this.table = table;
    this.log = log;
  }

  StreamContents encode(String name, KeySource source, LongConsumer progress) throws IOException {
    log.control(WordLayout.AFTER_OPEN, 0);
    try (KeyBatches batches = new KeyBatches(source)) {
      for (int count = batches.next(); count > 0; count = batches.next()) {
        if (references == 0) {
          previous = ~batches.keys()[0];
        }
        references += count;
        for (int from = 0; from < count; from += WARM_KEYS) {
          int to = Math.min(count, from + WARM_KEYS);
          if (sample.isAll()) {
            add(batches.keys(), from, to);
          } else {
            addSampled(batches.keys(), from, to);
          }
        }
        progress.accept(count);
      }
    }
    Legend legend =
        new Legend(
            List.of(new TraceFile(0, name)), List.of(new Context(0, 0, List.of())), List.of(0L));
    WholeTrace whole =
        new WholeTrace(references, sameAsPrevious, (long) table.size() * sample.oneIn());
    return new StreamContents(legend, List.of(extent()), references, kept, 0, 0, false, whole);
  }

  private void add(long[] keys, int from, int to) {
    warmth += table.warm(keys, from, to);
    for (int i = from; i < to; i++) {
      log.add(table.number(0, keys[i]) | flagOf(keys[i]));
    }
    kept += to - from;
  }

  private void addSampled(long[] keys, int from, int to) {
    for (int i = from; i < to; i++) {
      int flag = flagOf(keys[i]);
      if (sample.includes(0, keys[i])) {
        log.add(table.number(0, sample.groupOf(keys[i])) | flag);
        kept++;
      }
    }
  }

  private int flagOf(long key) {
    int same = key == previous ? 1 : 0;
    previous = key;
    sameAsPrevious += same;
    return same * WordLayout.SAME_AS_PREVIOUS;
  }

  private long extent() {
    long extent = 0;
    for (int block = 0; block < table.size(); block++) {
      extent = Math.max(extent, table.position(block) + 1);
    }
    return extent;
  }
}
