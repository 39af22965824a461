package dev.iotrail.agent.internal.steer.hint;

import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** The hints that were given, and those that could not be. */
public final class HintCounts {
  final LongAdder readAheadHints = new LongAdder();
  final LongAdder fetchHints = new LongAdder();
  final LongAdder dropHints = new LongAdder();
  final LongAdder closedFileHints = new LongAdder();

  public void addTo(Map<String, Long> totals) {
    long readAhead = readAheadHints.sum();
    long fetches = fetchHints.sum();
    long drops = dropHints.sum();
    long closed = closedFileHints.sum();
    totals.put("hints", readAhead + fetches + drops + closed);
    totals.put("read_ahead_hints", readAhead);
    totals.put("fetch_hints", fetches);
    totals.put("drop_hints", drops);
    totals.put("closed_file_hints", closed);
  }
}
