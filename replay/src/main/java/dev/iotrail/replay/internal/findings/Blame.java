package dev.iotrail.replay.internal.findings;

import dev.iotrail.replay.internal.profile.ContextProfile;
import dev.iotrail.replay.internal.profile.Profile;
import dev.iotrail.replay.internal.profile.Ranking;
import dev.iotrail.replay.internal.sites.CallPath;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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

  private final Profile profile;
  private final ToLongFunction<ContextProfile> guilt;
  private final ToLongFunction<ContextProfile> calls;
  private final List<Culprit> culprits = new ArrayList<>();

  private Blame(
      Profile profile, ToLongFunction<ContextProfile> guilt, ToLongFunction<ContextProfile> calls) {
    this.profile = profile;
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
    Blame blame = new Blame(profile, guilt, calls);
    List<ContextProfile> involved =
        profile.contexts().stream().filter(each -> calls.applyAsLong(each) > 0).toList();
    for (List<ContextProfile> line : blame.split(involved, CallPath::line)) {
      long total = sum(line, guilt);
      if (total > 0) {
        int step = profile.path(line.get(0)).lineLength();
        blame.narrow(line, step, IntList.of(), (long) (OWN_CULPRIT_SHARE * (double) total));
      }
    }
    return Ranking.top(blame.culprits, blame.culprits.size(), Culprit::guilt);
  }

  /** Follows contexts that agree before {@code from} outward, until the innocent have left. */
  private void narrow(List<ContextProfile> contexts, int from, IntList forks, long leastGuilt) {
    List<ContextProfile> guilty = guiltyAmong(contexts);
    long innocentCalls = sum(contexts, calls) - sum(guilty, calls);
    boolean shared =
        innocentCalls >= CLEARING_CALLS
            || (double) innocentCalls >= CLEARING_SHARE * (double) sum(contexts, calls);
    int step = shared ? firstFork(contexts, from) : -1;
    if (step < 0) {
      accuse(guilty, forks);
      return;
    }
    IntList further = new IntArrayList(forks);
    further.add(step);
    List<ContextProfile> rest = new ArrayList<>();
    for (List<ContextProfile> caller : split(contexts, path -> path.step(step))) {
      if (sum(caller, guilt) > leastGuilt) {
        narrow(caller, step + 1, further, leastGuilt);
      } else {
        rest.addAll(guiltyAmong(caller));
      }
    }
    accuse(rest, forks);
  }

  /** The first step at which the contexts part; -1 if they are all one call site. */
  private int firstFork(List<ContextProfile> contexts, int from) {
    CallPath first = profile.path(contexts.get(0));
    int end = contexts.stream().mapToInt(each -> profile.path(each).siteLength()).max().orElse(0);
    for (int step = from; step < end; step++) {
      for (ContextProfile other : contexts) {
        if (!profile.path(other).step(step).equals(first.step(step))) {
          return step;
        }
      }
    }
    return -1;
  }

  private void accuse(List<ContextProfile> guilty, IntList forks) {
    if (!guilty.isEmpty()) {
      ContextProfile guiltiest = Ranking.top(guilty, 1, guilt).get(0);
      culprits.add(new Culprit(profile.path(guiltiest).name(forks), guilty, sum(guilty, guilt)));
    }
  }

  private List<ContextProfile> guiltyAmong(List<ContextProfile> contexts) {
    return contexts.stream().filter(each -> guilt.applyAsLong(each) > 0).toList();
  }

  private Iterable<List<ContextProfile>> split(
      List<ContextProfile> contexts, Function<CallPath, Object> key) {
    Map<Object, List<ContextProfile>> parts = new LinkedHashMap<>();
    for (ContextProfile context : contexts) {
      parts
          .computeIfAbsent(key.apply(profile.path(context)), unused -> new ArrayList<>())
          .add(context);
    }
    return parts.values();
  }

  static long sum(List<ContextProfile> contexts, ToLongFunction<ContextProfile> figure) {
    return contexts.stream().mapToLong(figure).sum();
  }
}
