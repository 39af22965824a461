package dev.iotrail.trace.internal.input.strace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the clone that started a thread in a PID namespace, where a clone returns another number
 * than the one that begins its child's lines. The kernel hands out both kinds in rising order.
 */
final class NamespacePairing {
  /** A child that is silent for this many calls is not waited for. */
  private static final int WINDOW = 5_000;

  private final CallLookahead ahead;
  private final LongPredicate known;
  private long guesses;

  NamespacePairing(CallLookahead ahead, LongPredicate known) {
    this.ahead = ahead;
    this.known = known;
  }

  /** How many threads had a choice of clones that would give them different descriptors. */
  long guesses() {
    return guesses;
  }

  /**
   * Returns null if none of the clones that wait for their child can have started this thread.
   *
   * @param attached whether threads may be older than the log
   */
  @Nullable PendingClone cloneOf(long thread, Collection<PendingClone> waiting, boolean attached)
      throws IOException {
    List<PendingClone> candidates = new ArrayList<>();
    Set<Long> spokenFor = new HashSet<>(Set.of(thread));
    Set<Long> coming = null;
    for (PendingClone clone : waiting) {
      boolean possible =
          clone.result() > 0
              && !clone.isTranslated()
              && (!attached || thread > clone.highestBefore);
      if (possible && clone.parent.namespace == TracedThread.TRACERS_NAMESPACE) {
        coming = coming == null ? comingThreads() : coming;
        possible = clone.result() < thread && !coming.contains(clone.result());
      }
      if (possible) {
        candidates.add(clone);
      } else {
        spokenFor.add(clone.expectedThread());
      }
    }
    if (candidates.size() < 2) {
      return candidates.isEmpty() ? null : candidates.get(0);
    }
    guesses += areAlike(candidates) ? 0 : 1;
    if (candidates.stream().map(clone -> clone.parent.namespace).distinct().count() == 1) {
      candidates.sort(Comparator.comparingLong(PendingClone::result));
    }
    return byRank(thread, candidates, spokenFor);
  }

  /**
   * Children need not appear in the order of their birth, so this counts the elder ones to come.
   */
  private PendingClone byRank(long thread, List<PendingClone> oldestFirst, Set<Long> spokenFor)
      throws IOException {
    int missing = oldestFirst.size() - 1;
    int silent = missing;
    int elder = 0;
    Set<Long> cloning = new HashSet<>();
    for (int distance = 0; distance < WINDOW && silent > 0; distance++) {
      SystemCall call = ahead.peek(distance);
      if (call == null) {
        break;
      }
      if (!known.test(call.thread()) && spokenFor.add(call.thread())) {
        missing--;
        elder += call.thread() < thread ? 1 : 0;
      }
      if (call.isClone() && call.begins()) {
        cloning.add(call.thread());
        missing++;
      }
      if (call.ends() && cloning.remove(call.thread()) && call.value() <= 0) {
        missing--;
      }
      silent = Math.min(silent, missing);
    }
    // Idle threads make no traced call for long. A new process soon makes one.
    for (int i = 0; i < oldestFirst.size() && silent > 0 && oldestFirst.size() > elder + 1; ) {
      if (oldestFirst.get(i).sharesDescriptors()) {
        oldestFirst.remove(i);
        silent--;
      } else {
        i++;
      }
    }
    return oldestFirst.get(Math.min(elder, oldestFirst.size() - 1));
  }

  private Set<Long> comingThreads() throws IOException {
    Set<Long> threads = new HashSet<>();
    for (int distance = 0; distance < WINDOW; distance++) {
      SystemCall call = ahead.peek(distance);
      if (call == null) {
        break;
      }
      threads.add(call.thread());
    }
    return threads;
  }

  private static boolean areAlike(List<PendingClone> clones) {
    DescriptorTable table = clones.get(0).parent.descriptors;
    return clones.stream()
        .allMatch(clone -> clone.sharesDescriptors() && clone.parent.descriptors.equals(table));
  }
}
