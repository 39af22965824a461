package dev.iotrail.agent.internal.cache.policy;

import dev.iotrail.agent.internal.context.CallSite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One context's number for the policy, and what became of its references. */
public final class ContextCounts {
  final int number;
  private final @Nullable CallSite site;
  long references;
  long hits;
  private @Nullable String lastClass;

  private ContextCounts(int number, @Nullable CallSite site) {
    this.number = number;
    this.site = site;
  }

  @SuppressWarnings("ReferenceEquality") // Classes are constants, and a store costs a GC barrier.
  void setClass(String name) {
    if (lastClass != name) {
      lastClass = name;
    }
  }

  /** The counters of a run, numbered in the order of their first reference. */
  static final class Table {
    /** Stands for every context when the policy has no use for them and no stack is walked. */
    private final ContextCounts unknown = new ContextCounts(0, null);

    private @Nullable ContextCounts[] bySiteId = new ContextCounts[64];
    private int count;

    ContextCounts of(@Nullable CallSite site) {
      if (site == null) {
        return unknown;
      }
      if (site.id() >= bySiteId.length) {
        bySiteId = Arrays.copyOf(bySiteId, 2 * site.id());
      }
      ContextCounts counts = bySiteId[site.id()];
      if (counts == null) {
        counts = new ContextCounts(count++, site);
        bySiteId[site.id()] = counts;
      }
      return counts;
    }

    List<CacheCounts.Context> busiest(int most) {
      List<CacheCounts.Context> busiest = new ArrayList<>();
      long least = 0;
      for (ContextCounts counts : bySiteId) {
        if (counts != null && counts.site != null && counts.references > least) {
          busiest.add(
              new CacheCounts.Context(
                  counts.site, counts.references, counts.hits, counts.lastClass));
          busiest.sort(Comparator.comparingLong(CacheCounts.Context::references).reversed());
          if (busiest.size() > most) {
            least = busiest.remove(most).references();
          }
        }
      }
      return busiest;
    }
  }
}
