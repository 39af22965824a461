package dev.iotrail.analysis.internal.sites;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Names files by as much of the ends of their paths as tells each from the others. */
public final class PathNames {
  private final List<String> paths;

  /** By the number of names in an ending, less one: how many paths have it. Made on need. */
  private final List<Map<String, Integer>> endings = new ArrayList<>();

  public PathNames(List<String> paths) {
    this.paths = paths;
  }

  public synchronized String of(String path) {
    for (int names = 1; ; names++) {
      String ending = ending(path, names);
      if (ending.equals(path) || uses(names).getOrDefault(ending, 0) <= 1) {
        return ending;
      }
    }
  }

  /** As much of the path as fits, and never less than the part that tells it from the others. */
  public String within(String path, int width) {
    String shortened = Shorten.path(path, width);
    String needed = of(path);
    return shortened.endsWith(needed) ? shortened : Shorten.middle(needed, width);
  }

  private Map<String, Integer> uses(int names) {
    if (endings.size() < names) {
      Map<String, Integer> uses = new HashMap<>();
      paths.forEach(path -> uses.merge(ending(path, names), 1, Integer::sum));
      endings.add(uses);
    }
    return endings.get(names - 1);
  }

  private static String ending(String path, int names) {
    int slash = path.length();
    for (int name = 0; name < names && slash >= 0; name++) {
      slash = path.lastIndexOf('/', slash - 1);
    }
    return path.substring(slash + 1);
  }
}
