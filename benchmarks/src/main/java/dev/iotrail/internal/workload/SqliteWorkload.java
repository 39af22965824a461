package dev.iotrail.internal.workload;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;

/** SQLite at its defaults, as a notes application: look-ups, lists by tag, edits and a search. */
final class SqliteWorkload implements Workload {
  private static final int NOTES_A_SCALE = 10_000;
  private static final int STEPS_A_SCALE = 5_000;
  private static final int NOTES_A_TAG = 20;
  private static final int STEPS_A_COMMIT = 500;
  private static final int SEARCHES = 3;

  @Override
  public void prepare(Path folder, int scale) throws SQLException {
    Words words = new Words(44);
    Random random = new Random(45);
    try (Connection notes = open(folder);
        Statement schema = notes.createStatement()) {
      schema.execute("create table note(id integer primary key, tag integer, body text)");
      try (PreparedStatement insert = notes.prepareStatement("insert into note values (?, ?, ?)")) {
        for (int id = 0; id < NOTES_A_SCALE * scale; id++) {
          insert.setInt(1, id);
          insert.setInt(2, random.nextInt(NOTES_A_SCALE * scale / NOTES_A_TAG));
          insert.setString(3, words.text(50));
          insert.executeUpdate();
        }
      }
      schema.execute("create index by_tag on note(tag)");
      notes.commit();
    }
  }

  @Override
  public long run(Path folder, int scale) throws SQLException {
    Words words = new Words(46);
    int count = NOTES_A_SCALE * scale;
    int steps = STEPS_A_SCALE * scale;
    long checksum = 0;
    try (Connection notes = open(folder);
        PreparedStatement show = notes.prepareStatement("select body from note where id = ?");
        PreparedStatement list = notes.prepareStatement("select body from note where tag = ?");
        PreparedStatement search =
            notes.prepareStatement("select count(*) from note where body like ?");
        PreparedStatement edit = notes.prepareStatement("update note set body = ? where id = ?")) {
      for (int step = 1; step <= steps; step++) {
        int note = count - 1 - words.rank(count);
        if (step % (steps / SEARCHES) == 0) {
          checksum = checksum * 31 + query(search, "%" + words.word() + "%");
        } else if (step % 20 == 0) {
          edit.setString(1, words.text(50));
          edit.setInt(2, note);
          checksum += edit.executeUpdate();
        } else if (step % 5 == 0) {
          checksum = checksum * 31 + query(list, words.rank(count / NOTES_A_TAG));
        } else {
          checksum = checksum * 31 + query(show, note);
        }
        if (step % STEPS_A_COMMIT == 0) {
          notes.commit();
        }
      }
    }
    return checksum;
  }

  private static long query(PreparedStatement statement, Object parameter) throws SQLException {
    statement.setObject(1, parameter);
    long checksum = 0;
    try (ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        checksum = checksum * 31 + rows.getString(1).hashCode();
      }
    }
    return checksum;
  }

  private static Connection open(Path folder) throws SQLException {
    Connection notes = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("notes.db"));
    notes.setAutoCommit(false);
    return notes;
  }
}
