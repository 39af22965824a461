package dev.iotrail.cli.internal.info;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.profile.CallSite;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.replay.internal.text.Durations;
import dev.iotrail.replay.internal.text.TextTable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The busiest files and call sites, for a terminal. */
final class BusiestTables {
  private static final int ROWS = 8;
  private static final int ROWS_BY_TIME = 3;

  /** What the four columns of figures usually leave. */
  private static final int NAME_WIDTH = InfoText.WIDTH - 40;

  private BusiestTables() {}

  static void files(Profile profile, Writer out) throws IOException {
    TextTable table = table("File");
    for (FileProfile file : Ranking.top(profile.files(), ROWS, each -> each.usage().bytes())) {
      row(table, file.usage(), Shorten.path(file.path(), NAME_WIDTH));
    }
    out.write("\nBusiest files" + outOf(profile.fileCount()) + "\n");
    out.write(table.text());
  }

  static void sites(List<CallSite> sites, boolean timed, Writer out) throws IOException {
    List<CallSite> byBytes = Ranking.top(sites, ROWS, site -> site.usage().bytes());
    List<CallSite> byTime = Ranking.top(sites, ROWS_BY_TIME, site -> site.usage().nanos());
    out.write("\nBusiest call sites" + outOf(sites.size()) + ", by bytes\n");
    print(byBytes, out);
    if (timed && !byTime.equals(byBytes.subList(0, byTime.size()))) {
      out.write("\nBusiest call sites, by time\n");
      print(byTime, out);
    }
  }

  private static void print(List<CallSite> sites, Writer out) throws IOException {
    TextTable table = table("Call site < its caller");
    sites.forEach(site -> row(table, site.usage(), site.label(NAME_WIDTH)));
    out.write(table.text());
  }

  private static TextTable table(String name) {
    return new TextTable().right("Read").right("Written").right("Calls").right("Time").left(name);
  }

  private static void row(TextTable table, CallTotals usage, String name) {
    table.row(
        usage.bytesRead() == 0 ? "-" : bytes(usage.bytesRead()),
        usage.bytesWritten() == 0 ? "-" : bytes(usage.bytesWritten()),
        count(usage.calls()),
        usage.nanos() == 0 ? "-" : Durations.text(usage.nanos()),
        name);
  }

  private static String outOf(int all) {
    return all > ROWS ? " of " + count(all) : "";
  }
}
