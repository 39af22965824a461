package dev.iotrail.internal.workload;

import dev.iotrail.cli.internal.demo.Shop;
import dev.iotrail.cli.internal.demo.ShopDay;
import java.nio.file.Path;
import java.sql.SQLException;

/** The demo's database: look-ups, updates, a recurring report and one-time scans. */
class H2Workload implements Workload {
  @Override
  public void prepare(Path folder, int scale) throws SQLException {
    try (Shop shop = new Shop(folder)) {
      shop.create();
    }
  }

  @Override
  public long run(Path folder, int scale) throws SQLException {
    try (Shop shop = new Shop(folder)) {
      serve(shop, scale);
      return shop.checksum();
    }
  }

  void serve(Shop shop, int scale) throws SQLException {
    ShopDay.serve(shop, 2 * scale);
  }
}
