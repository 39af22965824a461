package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.internal.pattern.DearDetector.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** DEAR, working everything out from each application's whole past. No block may be shared. */
final class PlainDear {
  final Set<Verdict> seen = EnumSet.noneOf(Verdict.class);

  private final Map<Integer, List<Integer>> pasts = new HashMap<>();
  private final Map<Integer, Verdict> verdicts = new HashMap<>();

  /** Oldest first. */
  private final List<Use> residents = new ArrayList<>();

  private final int period;
  private final int parts;
  private final boolean alwaysLru;

  PlainDear(int period, int parts, boolean alwaysLru) {
    this.period = period;
    this.parts = parts;
    this.alwaysLru = alwaysLru;
  }

  List<Integer> victims(Script script, int capacity) {
    List<Integer> victims = new ArrayList<>();
    for (Use use : script.uses()) {
      List<Integer> past = pasts.computeIfAbsent(use.process(), process -> new ArrayList<>());
      past.add(use.block());
      if (past.size() % period == 0) {
        int start = past.size() - period;
        verdicts.put(
            use.process(), judge(past.subList(0, start), past.subList(start, past.size())));
        seen.add(verdicts.get(use.process()));
      }
      residents.removeIf(resident -> resident.block() == use.block());
      if (residents.size() == capacity) {
        Use victim = victim();
        residents.remove(victim);
        victims.add(victim.block());
      }
      residents.add(use);
    }
    return victims;
  }

  private Use victim() {
    int process =
        residents.stream()
            .map(Use::process)
            .filter(owner -> verdicts.get(owner) == Verdict.SEQUENTIAL)
            .min(Integer::compare)
            .orElse(residents.get(0).process());
    List<Use> own = residents.stream().filter(use -> use.process() == process).toList();
    List<Integer> past = pasts.get(process);
    return switch (alwaysLru
        ? Verdict.UNDETECTED
        : verdicts.getOrDefault(process, Verdict.UNDETECTED)) {
      case SEQUENTIAL, LOOPING -> own.get(own.size() - 1);
      case CLUSTERED, UNDETECTED -> own.get(0);
      case PROBABILISTIC ->
          Collections.min(
              own,
              Comparator.comparingInt(u -> Math.min(63, Collections.frequency(past, u.block()))));
    };
  }

  private Verdict judge(List<Integer> before, List<Integer> during) {
    List<Integer> known = during.stream().distinct().filter(before::contains).toList();
    if (known.size() < parts) {
      return Verdict.SEQUENTIAL;
    }
    double[] byDistance = means(known, during, block -> before.size() - before.lastIndexOf(block));
    double[] byFrequency = means(known, during, block -> Collections.frequency(before, block));
    if (IntStream.range(1, parts).allMatch(i -> byDistance[i] < byDistance[i - 1])) {
      return Verdict.LOOPING;
    }
    if (IntStream.range(1, parts).allMatch(i -> byDistance[i] > byDistance[i - 1])) {
      return Verdict.CLUSTERED;
    }
    boolean falls = IntStream.range(1, parts).allMatch(i -> byFrequency[i] < byFrequency[i - 1]);
    return falls ? Verdict.PROBABILISTIC : Verdict.UNDETECTED;
  }

  private double[] means(List<Integer> known, List<Integer> during, ToIntFunction<Integer> key) {
    List<Integer> sorted = known.stream().sorted(Comparator.comparingInt(key)).toList();
    int n = sorted.size();
    return IntStream.range(0, parts)
        .mapToObj(part -> sorted.subList(part * n / parts, (part + 1) * n / parts))
        .mapToDouble(
            part -> part.stream().mapToInt(b -> during.indexOf(b) + 1).average().orElseThrow())
        .toArray();
  }
}
