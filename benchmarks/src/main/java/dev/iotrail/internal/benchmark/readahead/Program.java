package dev.iotrail.internal.benchmark.readahead;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import java.util.spi.ToolProvider;
import org.h2.tools.Csv;

/** H2 and the JDK's jar tool, each put to work that reads in one way. */
public enum Program {
  LOOK_UPS("H2: random look-ups by key"),
  SCANS("H2: three scans of a CSV file"),
  LOOP("H2: six passes over the first third of that file"),
  FIRST_PASS("H2: the first of those passes"),
  SMALL_FILES("`jar`: 300 files of 16 to 96 KiB");

  private static final int ROWS = 60_000;
  private static final int ITEMS = 250_000;
  private static final int LOOK_UP_COUNT = 20_000;

  private final String title;

  Program(String title) {
    this.title = title;
  }

  /** Arguments: the program, and the folder that {@link #prepare} filled. */
  public static void main(String[] args) throws SQLException {
    Path data = Path.of(args[1]);
    switch (valueOf(args[0])) {
      case LOOK_UPS -> lookUp(data);
      case SCANS -> scan(data, 3, ROWS);
      case LOOP -> scan(data, 6, ROWS / 3);
      case FIRST_PASS -> scan(data, 1, ROWS / 3);
      case SMALL_FILES -> archive(data);
    }
  }

  public static void prepare(Path data) throws IOException, SQLException {
    Random random = new Random(1);
    Files.createDirectories(data.resolve("small"));
    for (int i = 0; i < 300; i++) {
      Files.write(data.resolve("small/" + i), new byte[(16 << 10) + random.nextInt(80 << 10)]);
    }
    try (Writer out = Files.newBufferedWriter(data.resolve("rows.csv"))) {
      out.write("id,note\n");
      for (int id = 0; id < ROWS; id++) {
        out.write(id + "," + Long.toHexString(random.nextLong()).repeat(12) + "\n");
      }
    }
    try (Connection database = connect(data, "rw");
        Statement statement = database.createStatement()) {
      statement.execute(
          "create table item(id int primary key, note varchar) as select x, repeat('n', 150)"
              + " from system_range(0, "
              + (ITEMS - 1)
              + ")");
    }
  }

  public String title() {
    return title;
  }

  /** Runs under the agent, and returns the trace's folder. */
  public Path record(Path data, Path traces, String classPath)
      throws IOException, InterruptedException {
    Path trace = traces.resolve(name());
    List<String> agent = List.of(Commands.agent("output=" + trace + ",include=" + data));
    TimedRun.of(
        Commands.words(
            Commands.JAVA, agent, "-cp", classPath, Program.class.getName(), this, data));
    return trace;
  }

  private static void lookUp(Path data) throws SQLException {
    Random random = new Random(2);
    try (Connection database = connect(data, "r");
        PreparedStatement query = database.prepareStatement("select note from item where id = ?")) {
      for (int i = 0; i < LOOK_UP_COUNT; i++) {
        query.setInt(1, random.nextInt(ITEMS));
        query.executeQuery().close();
      }
    }
  }

  private static void scan(Path data, int passes, int rows) throws SQLException {
    for (int pass = 0; pass < passes; pass++) {
      try (ResultSet result = new Csv().read(data + "/rows.csv", null, "UTF-8")) {
        for (int row = 0; row < rows; row++) {
          if (!result.next()) {
            throw new SQLException("the file has only " + row + " rows");
          }
        }
      }
    }
  }

  private static void archive(Path data) {
    String[] args = {"-c0f", data + ".jar", "-C", data.toString(), "small"};
    if (ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, args) != 0) {
      throw new IllegalStateException("jar failed");
    }
  }

  private static Connection connect(Path data, String access) throws SQLException {
    return DriverManager.getConnection(
        "jdbc:h2:" + data + "/shop;CACHE_SIZE=128;MAX_COMPACT_TIME=0;ACCESS_MODE_DATA=" + access);
  }
}
