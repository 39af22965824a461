package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Finds the code that makes a kind of call on the same paths over and over. */
final class Repetition {
  private Repetition() {}

  /**
   * The culprits whose calls are {@code times} their distinct paths. A method's stacks are judged
   * together, since each may see a path only once; but where some repeat by themselves and make
   * most of its calls, the others are innocent.
   */
  static List<Culprit> of(Evidence evidence, ToLongFunction<ContextProfile> calls, long times) {
    Profile profile = evidence.profile();
    Map<Object, List<ContextProfile>> methods = new LinkedHashMap<>();
    for (ContextProfile context : profile.contexts()) {
      if (calls.applyAsLong(context) > 0 && !evidence.isExplained(context)) {
        methods
            .computeIfAbsent(profile.path(context).method(), unused -> new ArrayList<>())
            .add(context);
      }
    }
    BitSet guilty = new BitSet();
    for (List<ContextProfile> method : methods.values()) {
      Predicate<List<ContextProfile>> repeats =
          part -> Blame.sum(part, calls) >= times * paths(evidence, part);
      List<ContextProfile> alone =
          method.stream().filter(each -> repeats.test(List.of(each))).toList();
      boolean together =
          2 * Blame.sum(alone, calls) < Blame.sum(method, calls) && repeats.test(method);
      (together ? method : alone).forEach(context -> guilty.set(context.index()));
    }
    return LibraryFaults.byMethod(
        profile, each -> guilty.get(each.index()) ? calls.applyAsLong(each) : 0, calls);
  }

  /**
   * How many distinct paths they used. Each call on a path that was not kept counts as a new one.
   */
  static long paths(Evidence evidence, List<ContextProfile> contexts) {
    IntSet kept = new IntOpenHashSet();
    long others = 0;
    for (ContextProfile context : contexts) {
      long cost = context.usage().cost();
      for (Int2LongMap.Entry entry : context.costByFile().int2LongEntrySet()) {
        if (!evidence.profile().files().get(entry.getIntKey()).isFolded()) {
          kept.add(entry.getIntKey());
          cost -= entry.getLongValue();
        }
      }
      others += Math.min(context.usage().calls(), cost / CallTotals.CALL_BYTES);
    }
    return Math.max(1, kept.size() + others);
  }
}
