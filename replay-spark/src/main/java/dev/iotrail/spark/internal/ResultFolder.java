package dev.iotrail.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.results.PolicySummary;
import dev.iotrail.replay.internal.results.ResultColumns;
import dev.iotrail.replay.internal.text.CsvRowWriter;
import dev.iotrail.replay.internal.text.RowWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The output folder. Each file takes its name only when it is whole. */
record ResultFolder(FileSystem system, Path folder, FinishedTasks finished) {
  enum Format {
    CSV,
    PARQUET
  }

  private static final String FINISHED = "_finished";

  private interface Content {
    void writeTo(FSDataOutputStream out) throws IOException;
  }

  static ResultFolder open(String text, Configuration hadoop) throws IOException {
    Path folder = FileSystems.path(text);
    FileSystem system = FileSystems.of(folder, hadoop);
    Path finished = new Path(folder, FINISHED);
    if (!system.exists(finished) && system.exists(folder) && system.listStatus(folder).length > 0) {
      throw Failure.of("--output " + text + " is neither an empty folder nor an earlier sweep's");
    }
    if (!system.mkdirs(finished)) {
      throw Failure.of("--output " + text + ": cannot create the folder");
    }
    return new ResultFolder(system, folder, new FinishedTasks(system, finished));
  }

  void write(
      List<Result> results,
      boolean timed,
      Format format,
      PolicySummary summary,
      Map<String, String> errors)
      throws IOException {
    List<String> columns = ResultColumns.names(timed);
    List<List<Object>> rows = results.stream().map(r -> ResultColumns.values(r, timed)).toList();
    // An earlier run's results in the other format would pass for this run's.
    system.delete(new Path(folder, "results.csv"), false);
    system.delete(new Path(folder, "results.parquet"), false);
    if (format == Format.CSV) {
      replace("results.csv", csv(columns, rows));
    } else {
      replace("results.parquet", out -> ParquetResults.write(out, timed, rows));
    }
    List<String> titles = new ArrayList<>(List.of("policy", "read_ahead", "cases", "mean"));
    PolicySummary.PERCENTILES.forEach(percentile -> titles.add("p" + percentile));
    replace("summary.csv", csv(titles, summary.lines().stream().map(ResultFolder::cells).toList()));
    List<List<Object>> failures = new ArrayList<>();
    errors.forEach((trace, error) -> failures.add(List.of(trace, error)));
    replace("errors.csv", csv(List.of("trace", "error"), failures));
  }

  private static List<Object> cells(PolicySummary.Line line) {
    List<Object> cells =
        new ArrayList<>(List.of(line.policy(), line.readAhead(), line.cases(), share(line.mean())));
    line.percentiles().forEach(value -> cells.add(share(value)));
    return cells;
  }

  private static BigDecimal share(double value) {
    return new BigDecimal(value).setScale(6, RoundingMode.HALF_EVEN);
  }

  private static Content csv(List<String> columns, List<List<Object>> rows) {
    return out -> {
      try (RowWriter csv =
          new CsvRowWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)), columns)) {
        for (List<Object> row : rows) {
          csv.add(row);
        }
      }
    };
  }

  private void replace(String name, Content content) throws IOException {
    Path partial = new Path(folder, "_" + name + ".partial");
    Path target = new Path(folder, name);
    try (FSDataOutputStream out = system.create(partial)) {
      content.writeTo(out);
    }
    system.delete(target, false);
    if (!system.rename(partial, target)) {
      throw new IOException("cannot rename " + partial + " to " + name);
    }
  }
}
