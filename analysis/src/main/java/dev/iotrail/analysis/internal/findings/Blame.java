package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.profile.CallerGroup;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.Ranking;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Turns guilty contexts into the code to name. All stacks that reach one line are one culprit,
 * unless innocent stacks use that line too. Then it is a shared helper, and the callers are named.
 */
final class Blame {
  /** Innocent stacks clear a line if they make this many calls, or this share of its calls. */
  private static final long CLEARING_CALLS = 200;

  private static final double CLEARING_SHARE = 0.05;

  /** A caller with less of the guilt than this stays with its siblings. */
  private static final double OWN_CULPRIT_SHARE = 0.1;

  private final ToLongFunction<ContextProfile> guilt;
  private final ToLongFunction<ContextProfile> calls;
  private final List<Culprit> culprits = new ArrayList<>();

  private Blame(ToLongFunction<ContextProfile> guilt, ToLongFunction<ContextProfile> calls) {
    this.guilt = guilt;
    this.calls = calls;
  }

  /**
   * Returns the culprits, the guiltiest first.
   *
   * @param guilt how much harm a context does; 0 if it is innocent
   * @param calls a context's calls of the kind in question
   */
  static List<Culprit> of(
      Profile profile, ToLongFunction<ContextProfile> guilt, ToLongFunction<ContextProfile> calls) {
    Blame blame = new Blame(guilt, calls);
    List<ContextProfile> involved =
        profile.contexts().stream().filter(each -> calls.applyAsLong(each) > 0).toList();
    for (CallerGroup line : CallerGroup.ofLines(profile, involved)) {
      long total = sum(line.contexts(), guilt);
      if (total > 0) {
        blame.narrow(line, (long) (OWN_CULPRIT_SHARE * (double) total));
      }
    }
    return Ranking.top(blame.culprits, blame.culprits.size(), Culprit::guilt);
  }

  /** Follows the callers outward until the innocent have left. */
  private void narrow(CallerGroup callers, long leastGuilt) {
    long all = sum(callers.contexts(), calls);
    long innocent = all - sum(guiltyAmong(callers.contexts()), calls);
    boolean shared =
        innocent >= CLEARING_CALLS || (double) innocent >= CLEARING_SHARE * (double) all;
    List<CallerGroup> parts =
        shared ? callers.mainCallers(part -> sum(part, guilt) > leastGuilt) : List.of();
    parts.forEach(part -> narrow(part, leastGuilt));
    List<ContextProfile> rest = guiltyAmong(callers.without(parts));
    if (!rest.isEmpty()) {
      ContextProfile guiltiest = Ranking.top(rest, 1, guilt).get(0);
      culprits.add(new Culprit(callers.name(guiltiest), rest, sum(rest, guilt), 0));
    }
  }

  private List<ContextProfile> guiltyAmong(List<ContextProfile> contexts) {
    return contexts.stream().filter(each -> guilt.applyAsLong(each) > 0).toList();
  }

  static long sum(List<ContextProfile> contexts, ToLongFunction<ContextProfile> figure) {
    return contexts.stream().mapToLong(figure).sum();
  }
}
