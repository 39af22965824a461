package dev.iotrail.internal.workload.problem;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;

/** SQLite, with rows inserted in auto-commit mode, or a hundred to a transaction. */
final class InsertPerTransaction implements Problem {
  private static final int ROWS = 400;
  private static final int BATCH = 100;
  private static final String INSERT = "insert into reading(value) values (random())";

  @Override
  public void prepare(Path folder, int scale) throws SQLException {
    try (Connection database = open(folder);
        Statement schema = database.createStatement()) {
      schema.execute("create table reading(id integer primary key, value integer)");
    }
  }

  @Override
  public long faulty(Path folder, int scale) throws SQLException {
    long rows = 0;
    try (Connection database = open(folder);
        PreparedStatement insert = database.prepareStatement(INSERT)) {
      while (rows < (long) ROWS * scale) {
        rows += insert.executeUpdate();
      }
    }
    return rows;
  }

  @Override
  public long fixed(Path folder, int scale) throws SQLException {
    long rows = 0;
    try (Connection database = open(folder);
        PreparedStatement insert = database.prepareStatement(INSERT)) {
      database.setAutoCommit(false);
      while (rows < (long) ROWS * scale) {
        rows += insert.executeUpdate();
        if (rows % BATCH == 0) {
          database.commit();
        }
      }
    }
    return rows;
  }

  private static Connection open(Path folder) throws SQLException {
    return DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("readings.db"));
  }
}
