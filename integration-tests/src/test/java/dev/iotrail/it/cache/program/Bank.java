package dev.iotrail.it.cache.program;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * An H2 database whose balances always sum to zero. {@code work} prints the number of each transfer
 * once it is committed, until it is killed; {@code audit} prints the transfers and the sum.
 */
public final class Bank {
  private static final int ACCOUNTS = 2000;

  private Bank() {}

  public static void main(String[] args) throws SQLException {
    String url = "jdbc:h2:./data/bank;CACHE_SIZE=64;WRITE_DELAY=0";
    try (Connection connection = DriverManager.getConnection(url);
        Statement sql = connection.createStatement()) {
      if (args[0].equals("work")) {
        work(connection, sql);
      }
      ResultSet totals = sql.executeQuery("select sum(sent), sum(balance), count(*) from account");
      totals.next();
      System.out.println(totals.getLong(1) + " " + totals.getLong(2) + " " + totals.getLong(3));
    }
  }

  private static void work(Connection connection, Statement sql) throws SQLException {
    sql.execute(
        "create table account(id int primary key, balance int, sent int, note varchar)"
            + " as select x, 0, 0, space(300) from system_range(1, %d)".formatted(ACCOUNTS));
    connection.setAutoCommit(false);
    for (int transfer = 1; transfer < 1_000_000; transfer++) {
      int from = transfer * 31 % ACCOUNTS + 1;
      int to = transfer * 577 % ACCOUNTS + 1;
      sql.execute("update account set balance = balance - 5, sent = sent + 1 where id = " + from);
      sql.execute("update account set balance = balance + 5 where id = " + to);
      connection.commit();
      System.out.println(transfer);
    }
  }
}
