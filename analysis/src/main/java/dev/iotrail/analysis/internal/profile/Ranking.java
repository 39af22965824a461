package dev.iotrail.analysis.internal.profile;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Picks the busiest of anything. Ties keep their order. */
public final class Ranking {
  private Ranking() {}

  public static <T> List<T> top(List<T> all, int count, ToLongFunction<T> weight) {
    return all.stream().sorted(Comparator.comparingLong(weight).reversed()).limit(count).toList();
  }

  /** Those that are among the busiest by any weight, in the order of the first weight. */
  public static <T> List<T> topByAny(List<T> all, int countEach, List<ToLongFunction<T>> weights) {
    Set<T> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
    weights.forEach(weight -> chosen.addAll(top(all, countEach, weight)));
    Stream<T> inOrder = all.stream().filter(chosen::contains);
    return top(inOrder.toList(), chosen.size(), weights.get(0));
  }
}
