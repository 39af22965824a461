package dev.iotrail.cli.internal.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Random;

/**
 * The demo's program: look-ups and a few updates, a recurring report, one-time scans and receipts.
 */
public final class ShopDay {
  private static final int HOURS = 6;
  private static final int RECEIPTS = 4_000;
  private static final int LOOK_UPS_AN_HOUR = 1_500;
  private static final int CHARGES_AN_HOUR = 10;

  private ShopDay() {}

  /** Takes the database's folder, then {@code create}, or the receipts to sync at a time. */
  public static void main(String[] args) {
    Path folder = Path.of(args[0]);
    try (Shop shop = new Shop(folder)) {
      if (args[1].equals("create")) {
        shop.create();
      } else {
        serve(shop, HOURS);
        issueReceipts(folder, Integer.parseInt(args[1]));
      }
    } catch (SQLException | IOException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private static void issueReceipts(Path folder, int batch) throws IOException {
    Random random = new Random(2);
    try (Receipts receipts = new Receipts(folder, batch)) {
      for (int i = 0; i < RECEIPTS; i++) {
        receipts.add(popularCustomer(random));
      }
    }
  }

  public static void serve(Shop shop, int hours) throws SQLException {
    Random random = new Random(1);
    int audited = 0;
    for (int hour = 0; hour < hours; hour++) {
      for (int i = 0; i < LOOK_UPS_AN_HOUR; i++) {
        shop.lookUpCustomer(popularCustomer(random));
      }
      for (int i = 0; i < CHARGES_AN_HOUR; i++) {
        shop.chargeCustomer(popularCustomer(random), hour);
      }
      shop.checkpoint();
      shop.runSalesReport();
      while (audited < (hour + 1) * Shop.ARCHIVES / hours) {
        shop.auditArchive(audited++);
      }
    }
  }

  /** Half of the picks fall on the first eighth of the customers. */
  public static int popularCustomer(Random random) {
    return 1 + (int) (Math.pow(random.nextDouble(), 3) * Shop.CUSTOMERS);
  }
}
