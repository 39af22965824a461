package dev.iotrail.agent.internal.cache.ledger;

import dev.iotrail.agent.internal.context.CallSite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One context's number for the policy, and what became of its references. */
public final class ContextTally {
  final int number;
  private final @Nullable CallSite site;
  long references;
  long hits;
  private @Nullable String lastClass;

  private ContextTally(int number, @Nullable CallSite site) {
    this.number = number;
    this.site = site;
  }

  @SuppressWarnings("ReferenceEquality") // Classes are constants, and a store costs a GC barrier.
  void setClass(String name) {
    if (lastClass != name) {
      lastClass = name;
    }
  }

  /** The tallies of a run, numbered in the order of their first reference. */
  static final class Table {
    /** Stands for every context when the policy has no use for them and no stack is walked. */
    private final ContextTally unknown = new ContextTally(0, null);

    private @Nullable ContextTally[] bySiteId = new ContextTally[64];
    private int count;

    ContextTally of(@Nullable CallSite site) {
      if (site == null) {
        return unknown;
      }
      if (site.id() >= bySiteId.length) {
        bySiteId = Arrays.copyOf(bySiteId, 2 * site.id());
      }
      ContextTally tally = bySiteId[site.id()];
      if (tally == null) {
        tally = new ContextTally(count++, site);
        bySiteId[site.id()] = tally;
      }
      return tally;
    }

    List<Counts.Context> busiest(int most) {
      List<Counts.Context> busiest = new ArrayList<>();
      long least = 0;
      for (ContextTally tally : bySiteId) {
        if (tally != null && tally.site != null && tally.references > least) {
          busiest.add(
              new Counts.Context(tally.site, tally.references, tally.hits, tally.lastClass));
          busiest.sort(Comparator.comparingLong(Counts.Context::references).reversed());
          if (busiest.size() > most) {
            least = busiest.remove(most).references();
          }
        }
      }
      return busiest;
    }
  }
}
