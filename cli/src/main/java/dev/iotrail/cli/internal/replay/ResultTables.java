package dev.iotrail.cli.internal.replay;

import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.replay.internal.text.TextTable;
import dev.iotrail.trace.internal.PlainText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One trace's results, for people. */
final class ResultTables {
  private ResultTables() {}

  static void print(BlockStream stream, List<Result> results, boolean timed, Appendable out)
      throws IOException {
    out.append(title(stream)).append('\n');
    if (timed) {
      out.append(times(stream, results).text());
    } else {
      out.append(stream.sample().isAll() ? "Hit ratio" : "Estimated hit ratio")
          .append(" by cache size\n");
      out.append(hitRatios(stream, results).text());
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

  private static TextTable hitRatios(BlockStream stream, List<Result> results) {
    TextTable table = new TextTable().left("blocks");
    List<String> sizes = new ArrayList<>(List.of("bytes"));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Result result : results) {
      if (result.policy().equals(results.get(0).policy())) {
        table.right(Numbers.count(result.capacity()));
        sizes.add(bytes(result.capacity(), stream));
      }
      rows.computeIfAbsent(result.policy(), policy -> new ArrayList<>(List.of(policy)))
          .add(Numbers.percent(result.hitRatio()));
    }
    table.row(sizes);
    rows.values().forEach(table::row);
    return table;
  }

  private static TextTable times(BlockStream stream, List<Result> results) {
    TextTable table =
        new TextTable().left("policy").right("blocks").right("bytes").left("read-ahead");
    table.right("hits").right("device reads").right("prefetched").right("unused");
    table.right("estimated I/O").right("estimated total");
    for (Result result : results) {
      table.row(
          result.policy(),
          Numbers.count(result.capacity()),
          bytes(result.capacity(), stream),
          result.readAhead(),
          Numbers.percent(result.hitRatio()),
          Numbers.count(result.deviceReads()),
          Numbers.count(result.prefetched()),
          Numbers.count(result.prefetchedUnused()),
          seconds(result.ioSeconds()),
          seconds(result.totalSeconds()));
    }
    return table;
  }

  private static String seconds(double seconds) {
    return seconds < 1 ? Numbers.fixed(seconds * 1e3, 2) + " ms" : Numbers.fixed(seconds, 3) + " s";
  }

  private static String bytes(long blocks, BlockStream stream) {
    boolean fits = blocks <= Long.MAX_VALUE / stream.blockSize();
    return fits ? Numbers.bytes(blocks * stream.blockSize()) : "over 8 EiB";
  }
}
