package dev.iotrail.internal.workload;

import dev.iotrail.cli.internal.demo.Shop;
import dev.iotrail.cli.internal.demo.ShopDay;
import java.sql.SQLException;
import java.util.Random;

/** A run whose pattern changes: look-ups, then only reports, then look-ups of other customers. */
final class ShiftingH2Workload extends H2Workload {
  @Override
  void serve(Shop shop, int scale) throws SQLException {
    Random random = new Random(2);
    for (int i = 0; i < 2_000 * scale; i++) {
      shop.lookUpCustomer(ShopDay.popularCustomer(random));
    }
    for (int i = 0; i < 2 * scale; i++) {
      shop.runSalesReport();
    }
    for (int i = 0; i < 2_000 * scale; i++) {
      shop.lookUpCustomer(Shop.CUSTOMERS + 1 - ShopDay.popularCustomer(random));
    }
  }
}
