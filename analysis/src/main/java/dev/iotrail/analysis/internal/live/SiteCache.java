package dev.iotrail.analysis.internal.live;

import dev.iotrail.analysis.internal.sites.CallPath;
import dev.iotrail.analysis.internal.sites.CallingLine;
import dev.iotrail.analysis.internal.sites.SiteNames;
import dev.iotrail.trace.Context;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** Names the stacks of an endless trace, in bounded memory. */
public final class SiteCache {
  private static final int MOST = 20_000;
  private static final int WIDTH = 200;

  /** A stack's line of code with its caller, and the name of that line alone. */
  public record Site(CallingLine line, String label) {}

  private final Int2ObjectMap<Site> sites = new Int2ObjectOpenHashMap<>();

  public Site of(Context context) {
    Site site = sites.get(context.id());
    if (site == null) {
      if (sites.size() == MOST) {
        sites.clear();
      }
      CallPath path = SiteNames.paths(List.of(context)).get(0);
      site = new Site(CallingLine.of(path), path.name(IntList.of()).brief(WIDTH));
      sites.put(context.id(), site);
    }
    return site;
  }
}
