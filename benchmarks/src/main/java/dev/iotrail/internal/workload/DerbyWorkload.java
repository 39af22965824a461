package dev.iotrail.internal.workload;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Random;

/** Apache Derby, a paged B-tree database, as a lending library: loans, histories and audits. */
final class DerbyWorkload implements Workload {
  private static final int BOOKS_A_SCALE = 4_000;
  private static final int READERS_A_SCALE = 1_000;
  private static final int A_TRANSACTION = 50;

  private long checksum;

  @Override
  public void prepare(Path folder, int scale) throws SQLException {
    Words words = new Words(11);
    try (Connection library = open(folder)) {
      execute(library, "create table book (id int primary key, loans int, blurb varchar(400))");
      execute(library, "create table reader (id int primary key, address varchar(400))");
      execute(library, "create table loan (reader int, book int, note varchar(100))");
      execute(library, "create index by_reader on loan (reader)");
      for (int id = 0; id < BOOKS_A_SCALE * scale; id++) {
        execute(library, "insert into book values (?, 0, ?)", id, words.text(50));
      }
      for (int id = 0; id < READERS_A_SCALE * scale; id++) {
        execute(library, "insert into reader values (?, ?)", id, words.text(30));
      }
      library.commit();
    }
    shutDown();
  }

  @Override
  public long run(Path folder, int scale) throws SQLException {
    Words words = new Words(12);
    Random random = new Random(13);
    int books = BOOKS_A_SCALE * scale;
    try (Connection library = open(folder)) {
      for (int visit = 1; visit <= 2_000 * scale; visit++) {
        int reader = random.nextInt(READERS_A_SCALE * scale);
        int book = (int) (words.rank(books) * 7_919L % books);
        execute(library, "select address from reader where id = ?", reader);
        execute(library, "update book set loans = loans + 1 where id = ?", book);
        execute(library, "insert into loan values (?, ?, ?)", reader, book, words.text(10));
        if (visit % 10 == 0) {
          execute(library, "select blurb from loan, book where reader = ? and book = id", reader);
        }
        if (visit % 2_500 == 0) {
          execute(library, "select count(*) from book where blurb like ?", "%" + words.word());
        }
        if (visit % A_TRANSACTION == 0) {
          library.commit();
        }
      }
    }
    shutDown();
    return checksum;
  }

  private void execute(Connection library, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = library.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      if (statement.execute()) {
        try (ResultSet rows = statement.getResultSet()) {
          while (rows.next()) {
            checksum += rows.getString(1).hashCode();
          }
        }
      }
    }
  }

  private static Connection open(Path folder) throws SQLException {
    System.setProperty("derby.system.home", folder.toString());
    System.setProperty("derby.system.durability", "test");
    System.setProperty("derby.storage.pageCacheSize", "100");
    Connection library = DriverManager.getConnection("jdbc:derby:library;create=true");
    library.setAutoCommit(false);
    return library;
  }

  private static void shutDown() throws SQLException {
    try {
      DriverManager.getConnection("jdbc:derby:library;shutdown=true").close();
    } catch (SQLException e) {
      // Derby reports a clean shutdown with this state.
      if (!"08006".equals(e.getSQLState())) {
        throw e;
      }
    }
  }
}
