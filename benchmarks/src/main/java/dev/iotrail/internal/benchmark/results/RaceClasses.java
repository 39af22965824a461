package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.format;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.Classifier;
import dev.iotrail.policies.internal.FutureReference;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.List;

/** Holds the class that RACE gives each reference against what then becomes of its block. */
final class RaceClasses {
  private static final List<String> CLASSES = List.of("sequential", "looping", "other");

  private RaceClasses() {}

  static Table table(List<Workload> workloads) {
    Table table =
        new Table(
            "Program",
            "Called sequential",
            "Of those, used again",
            "Called looping",
            "Of those, never used again");
    for (Workload workload : workloads) {
      int capacity = workload.stream().distinctBlocks();
      Policy race = PolicyCatalog.builtIn().parse("race").create(capacity, PolicySpec.NO_LISTENER);
      long[] all = new long[CLASSES.size()];
      long[] last = new long[CLASSES.size()];
      ReferenceCursor cursor = workload.stream().cursorWithNextUses();
      // A repeat is unseen, so a reference's class stands until its block is next seen.
      int[] classOfBlock = new int[capacity];
      while (cursor.next()) {
        if (cursor.invalidation()) {
          race.invalidate(cursor.block());
          continue;
        }
        if (!cursor.sameAsPrevious()) {
          race.reference(cursor);
          classOfBlock[cursor.block()] = CLASSES.indexOf(((Classifier) race).lastClass());
          all[classOfBlock[cursor.block()]]++;
        }
        last[classOfBlock[cursor.block()]] += cursor.nextUse() == FutureReference.NEVER ? 1 : 0;
      }
      long seen = all[0] + all[1] + all[2];
      table.row(
          workload.name(),
          share(all[0], seen),
          share(all[0] - last[0], all[0]),
          share(all[1], seen),
          share(last[1], all[1]));
    }
    return table;
  }

  private static String share(long part, long whole) {
    return whole == 0 ? "" : format("%.0f%%", 100.0 * part / whole);
  }
}
