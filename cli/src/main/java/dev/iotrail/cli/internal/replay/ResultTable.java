package dev.iotrail.cli.internal.replay;

import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.replay.internal.text.TextTable;
import dev.iotrail.trace.internal.PlainText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One trace's results, for people. It can be printed whole, or piece by piece as it grows. */
final class ResultTable {
  private final BlockStream stream;
  private final List<Trial> trials;
  private final boolean timed;
  private final int sizes;
  private final TextTable table = new TextTable();
  private final List<String> row = new ArrayList<>();
  private int linesTaken;

  ResultTable(BlockStream stream, List<Trial> trials, boolean timed) {
    this.stream = stream;
    this.trials = trials;
    this.timed = timed;
    List<Long> capacities = trials.stream().map(Trial::capacity).distinct().toList();
    this.sizes = capacities.size();
    if (timed) {
      table.left("policy").right("blocks").right("bytes").left("read-ahead");
      table.right("hits").right("device reads").right("prefetched").right("unused");
      table.right("estimated I/O").right("estimated total");
    } else {
      table.left("blocks");
      capacities.forEach(capacity -> table.right(Numbers.count(capacity)));
      List<String> inBytes = new ArrayList<>(List.of("bytes"));
      capacities.forEach(capacity -> inBytes.add(bytes(capacity, stream)));
      table.row(inBytes);
    }
  }

  /** A line that names the trace and says how large it is. */
  static String title(BlockStream stream) {
    return PlainText.escape(stream.name())
        + ": "
        + Numbers.count(stream.whole().references(), "reference")
        + (stream.sample().isAll() ? " to " : " to about ")
        + Numbers.count(stream.whole().distinctBlocks(), "distinct block")
        + " ("
        + bytes(stream.whole().distinctBlocks(), stream)
        + " in blocks of "
        + Numbers.bytes(stream.blockSize())
        + ")\n";
  }

  /** Leaves room for results that are not known yet, so that later rows line up. */
  void reserveWidths() {
    String ratio = Numbers.percent(1);
    String count = Numbers.count(stream.references());
    for (Trial trial : trials) {
      List<String> cells = new ArrayList<>(List.of(trial.policy().label()));
      if (timed) {
        cells.addAll(cacheCells(trial.capacity(), trial.readAhead().name()));
        cells.addAll(List.of(ratio, count, count, count));
      }
      table.widenFor(cells);
    }
    if (!timed) {
      table.widenFor(Collections.nCopies(sizes + 1, ratio));
    }
  }

  /** Takes the results in the order of the trials. */
  void add(Result result) {
    if (row.isEmpty()) {
      row.add(result.policy());
    }
    if (timed) {
      row.addAll(cacheCells(result.capacity(), result.readAhead()));
    }
    row.add(Numbers.percent(result.hitRatio()));
    if (timed) {
      row.add(Numbers.count(result.deviceReads()));
      row.add(Numbers.count(result.prefetched()));
      row.add(Numbers.count(result.prefetchedUnused()));
      row.add(seconds(result.ioSeconds()));
      row.add(seconds(result.totalSeconds()));
    }
    if (timed || row.size() == sizes + 1) {
      table.row(row);
      row.clear();
    }
  }

  /** The whole lines that have not been taken yet. */
  String takeText() {
    String caption =
        timed
            ? ""
            : (stream.sample().isAll() ? "Hit ratio" : "Estimated hit ratio") + " by cache size\n";
    String text =
        (linesTaken == 0 ? title(stream) + "\n" + caption : "") + table.textFrom(linesTaken);
    linesTaken = table.lines();
    return text;
  }

  private List<String> cacheCells(long capacity, String readAhead) {
    return List.of(Numbers.count(capacity), bytes(capacity, stream), readAhead);
  }

  private static String seconds(double seconds) {
    return seconds < 1 ? Numbers.fixed(seconds * 1e3, 2) + " ms" : Numbers.fixed(seconds, 3) + " s";
  }

  private static String bytes(long blocks, BlockStream stream) {
    boolean fits = blocks <= Long.MAX_VALUE / stream.blockSize();
    return fits ? Numbers.bytes(blocks * stream.blockSize()) : "over 8 EiB";
  }
}
