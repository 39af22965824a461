package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.trace.internal.UnrecordedIo.Reason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts what the filter leaves out, within fixed bounds. What the default filter leaves out is
 * counted for each file, and from its second open on for each call site too.
 */
public final class UnrecordedFiles {
  private static final int MOST_ENTRIES = 4096;

  /** The stacks go into the table of contexts, which a class loader's could fill. */
  private static final int MOST_CALL_SITES = 2048;

  /** Keeps the threads of a busy host from all adding to one counter. */
  private static final int STRIPES = 8;

  private final Contexts contexts;
  private final List<UnrecordedCounts> all = new ArrayList<>();
  private final Map<String, Map<Integer, UnrecordedCounts>> byPathAndSite = new HashMap<>();
  private final UnrecordedCounts[] excluded = new UnrecordedCounts[STRIPES];
  private final UnrecordedCounts notFiles = add(Reason.NOT_A_FILE, "", null);
  private final UnrecordedCounts otherClassLoading = add(Reason.CLASS_LOADING, "", null);
  private int callSites;

  UnrecordedFiles(Contexts contexts) {
    this.contexts = contexts;
    for (int i = 0; i < STRIPES; i++) {
      excluded[i] = add(Reason.EXCLUDED, "", null);
    }
  }

  public synchronized List<UnrecordedCounts> all() {
    return new ArrayList<>(all);
  }

  /** The counts for a descriptor that the current thread has just opened. */
  UnrecordedCounts of(Reason reason, String path, int descriptor) {
    if (reason != Reason.CLASS_LOADING) {
      return reason == Reason.EXCLUDED ? excluded[descriptor & (STRIPES - 1)] : notFiles;
    }
    if (path.endsWith(".class")) {
      return otherClassLoading;
    }
    return counts(path, wantsCallSite(path) ? contexts.current() : null);
  }

  synchronized boolean knows(String path) {
    return path.endsWith(".class") || byPathAndSite.containsKey(path);
  }

  private synchronized boolean wantsCallSite(String path) {
    return callSites < MOST_CALL_SITES && byPathAndSite.containsKey(path);
  }

  private synchronized UnrecordedCounts counts(String path, @Nullable CallSite site) {
    Map<Integer, UnrecordedCounts> bySite = byPathAndSite.get(path);
    if (bySite == null) {
      if (byPathAndSite.size() == MOST_ENTRIES) {
        return otherClassLoading;
      }
      bySite = new HashMap<>();
      byPathAndSite.put(path, bySite);
    }
    int key = site == null ? -1 : site.id();
    UnrecordedCounts counts = bySite.get(key);
    if (counts == null) {
      counts = add(Reason.CLASS_LOADING, path, site);
      bySite.put(key, counts);
      callSites += site == null ? 0 : 1;
    }
    return counts;
  }

  private UnrecordedCounts add(Reason reason, String path, @Nullable CallSite site) {
    UnrecordedCounts counts = new UnrecordedCounts(reason, path, site);
    all.add(counts);
    return counts;
  }
}
