package dev.iotrail.internal.workload;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.rrd4j.ConsolFun;
import org.rrd4j.DsType;
import org.rrd4j.core.RrdDb;
import org.rrd4j.core.RrdDef;

/** RRD4J as a monitor: every host's ring of samples grows each minute, and some are charted. */
final class TimeSeriesWorkload implements Workload {
  private static final int HOSTS_A_SCALE = 12;
  private static final int METRICS = 8;
  private static final int ROWS = 1_440;
  private static final int MINUTE = 60;
  private static final long START = 1_700_000_040;

  /** In minutes: a row of each archive, and the time that a chart covers, the commonest first. */
  private static final int[] RESOLUTIONS = {1, 7, 30};

  private static final int[] SPANS = {60, 360, 1_440, 10_080, 43_200};

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    for (int host = 0; host < HOSTS_A_SCALE * scale; host++) {
      RrdDef layout = new RrdDef(file(folder, host), START, MINUTE);
      for (int metric = 0; metric < METRICS; metric++) {
        layout.addDatasource("metric" + metric, DsType.GAUGE, 2 * MINUTE, 0, 100);
      }
      for (int minutes : RESOLUTIONS) {
        layout.addArchive(ConsolFun.AVERAGE, 0.5, minutes, ROWS);
      }
      RrdDb.of(layout).close();
    }
  }

  @Override
  public long run(Path folder, int scale) throws IOException {
    Words words = new Words(24);
    Random random = new Random(25);
    List<RrdDb> hosts = new ArrayList<>();
    for (int host = 0; host < HOSTS_A_SCALE * scale; host++) {
      hosts.add(RrdDb.of(file(folder, host)));
    }
    long checksum = 0;
    for (int minute = 1; minute <= 600; minute++) {
      long now = START + (long) minute * MINUTE;
      for (RrdDb host : hosts) {
        host.createSample(now).setValues(random.doubles(METRICS, 0, 100).toArray()).update();
      }
      for (int chart = 0; chart < scale; chart++) {
        long from = now - (long) SPANS[words.rank(SPANS.length)] * MINUTE;
        RrdDb host = hosts.get(words.rank(hosts.size()));
        double[][] rows =
            host.createFetchRequest(ConsolFun.AVERAGE, from, now).fetchData().getValues();
        checksum = checksum * 31 + Arrays.deepHashCode(rows);
      }
    }
    for (RrdDb host : hosts) {
      host.close();
    }
    return checksum;
  }

  private static String file(Path folder, int host) {
    return folder.resolve("host" + host + ".rrd").toString();
  }
}
