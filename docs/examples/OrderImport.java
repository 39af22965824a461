import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** Imports orders into H2, and commits after as many as its argument says. */
public class OrderImport {
  public static void main(String[] args) throws SQLException {
    try (Connection db = open("./orders")) {
      long start = System.nanoTime();
      importOrders(db, 10_000, Integer.parseInt(args[0]));
      System.out.printf("%.1f s%n", (System.nanoTime() - start) / 1e9);
    }
  }

  /** With no write delay, each commit reaches the file before it returns. */
  static Connection open(String path) throws SQLException {
    Connection db = DriverManager.getConnection("jdbc:h2:" + path + ";WRITE_DELAY=0");
    db.createStatement().execute("create table orders(id int primary key, item varchar)");
    db.setAutoCommit(false);
    return db;
  }

  static void importOrders(Connection db, int orders, int batch) throws SQLException {
    try (PreparedStatement insert = db.prepareStatement("insert into orders values(?, ?)")) {
      for (int id = 1; id <= orders; id++) {
        insert.setInt(1, id);
        insert.setString(2, "item " + id);
        insert.execute();
        if (id % batch == 0 || id == orders) {
          db.commit();
        }
      }
    }
  }
}
