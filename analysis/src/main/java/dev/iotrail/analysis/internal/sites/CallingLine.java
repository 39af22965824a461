package dev.iotrail.analysis.internal.sites;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * A line of code with its caller, since a helper that everything goes through says little alone.
 *
 * @param key equal for all stacks that have both
 */
public record CallingLine(List<Object> key, SiteName name) {
  public static CallingLine of(CallPath path) {
    if (path.siteLength() <= path.lineLength()) {
      return new CallingLine(path.line(), path.name(IntList.of()));
    }
    List<Object> steps = new ArrayList<>(path.line());
    steps.add(path.step(path.lineLength()));
    return new CallingLine(steps, path.name(IntList.of(path.lineLength())));
  }
}
