package dev.iotrail.cli.internal.demo;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** A shop's H2 database of about 25 MB, with 2 MB of H2's own cache, and the queries it serves. */
public final class Shop implements AutoCloseable {
  public static final int CUSTOMERS = 40_000;
  public static final int ARCHIVES = 8;
  private static final int ORDERS = 30_000;
  private static final int ARCHIVE_ROWS = 8_000;

  private final Connection connection;
  private long checksum;

  public Shop(Path folder) throws SQLException {
    String file = folder.toAbsolutePath().resolve("shop").toString();
    if (file.contains(";")) {
      throw new SQLException("H2 cannot open a path that holds a semicolon: " + file);
    }
    connection =
        DriverManager.getConnection(
            "jdbc:h2:file:" + file + ";CACHE_SIZE=2048;QUERY_CACHE_SIZE=0;MAX_COMPACT_TIME=0");
  }

  public void create() throws SQLException {
    createTable("customers", CUSTOMERS);
    createTable("orders", ORDERS);
    for (int archive = 0; archive < ARCHIVES; archive++) {
      createTable("archive" + archive, ARCHIVE_ROWS);
    }
  }

  public void lookUpCustomer(int id) throws SQLException {
    query("SELECT amount, note FROM customers WHERE id = " + id);
  }

  public void runSalesReport() throws SQLException {
    query("SELECT SUM(amount), MAX(note) FROM orders GROUP BY MOD(id, 12) ORDER BY 1, 2");
  }

  public void auditArchive(int archive) throws SQLException {
    query("SELECT amount, note FROM archive" + archive + " WHERE MOD(amount, 97) = 0");
  }

  public void chargeCustomer(int id, int amount) throws SQLException {
    try (PreparedStatement update =
        connection.prepareStatement("UPDATE customers SET amount = amount + ? WHERE id = ?")) {
      update.setInt(1, amount);
      update.setInt(2, id);
      update.executeUpdate();
    }
  }

  public void checkpoint() throws SQLException {
    execute("CHECKPOINT");
  }

  /** Sums up every row returned so far, so that two runs can be compared. */
  public long checksum() {
    return checksum;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private void createTable(String name, int rows) throws SQLException {
    execute(
        "CREATE TABLE "
            + name
            + "(id INT PRIMARY KEY, amount INT, note VARCHAR) AS"
            + " SELECT X, MOD(X * 7919, 1000), RPAD(X || ' ', 170, 'in "
            + name
            + " ') FROM SYSTEM_RANGE(1, "
            + rows
            + ")");
    checkpoint();
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private void query(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        checksum = (checksum * 31 + rows.getLong(1)) * 31 + rows.getString(2).hashCode();
      }
    }
  }
}
