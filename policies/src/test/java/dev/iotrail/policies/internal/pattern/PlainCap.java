package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.internal.structure.Hashes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** CAP on plain lists, oldest first, with an exact recency. It shares only the random numbers. */
final class PlainCap {
  private static final class Context {
    final List<Integer> read = new ArrayList<>();
    final List<Integer> partition = new ArrayList<>();
    double recencies;
    int repeats;
    double credit;
  }

  private final Map<Integer, Context> contexts = new HashMap<>();
  private final List<Context> loops = new ArrayList<>();
  private final List<Integer> once = new ArrayList<>();
  private final List<Integer> t1 = new ArrayList<>();
  private final List<Integer> t2 = new ArrayList<>();
  private final List<Integer> b1 = new ArrayList<>();
  private final List<Integer> b2 = new ArrayList<>();
  private final List<Integer> evictedByArc = new ArrayList<>();
  private final List<Integer> victims = new ArrayList<>();
  private final PlainRace race;
  private final int capacity;
  private final int window;
  private int arcBound;
  private double target;
  private long draws;

  PlainCap(int capacity, int threshold, int window) {
    this.capacity = capacity;
    this.race = new PlainRace(threshold);
    this.window = window;
  }

  List<Integer> victims(Script script) {
    for (Use use : script.uses()) {
      Context context = contexts.computeIfAbsent(use.context(), number -> new Context());
      Integer block = use.block();
      int p = context.read.indexOf(block);
      if (p >= 0) {
        context.recencies += context.read.size() == 1 ? 0.5 : p / (context.read.size() - 1.0);
        context.repeats++;
        context.read.remove(p);
      }
      context.read.add(block);
      AccessPattern pattern = race.classify(use, 0);
      boolean frequent = context.repeats > 0 && context.recencies / context.repeats >= 0.4;
      if (pattern == AccessPattern.OTHER || (pattern == AccessPattern.LOOPING && frequent)) {
        underArc(block);
      } else {
        underMru(block, pattern == AccessPattern.LOOPING ? context : null);
      }
    }
    return victims;
  }

  /** Without a context, the block is read once. */
  private void underMru(Integer block, Context context) {
    if (context != null) {
      double earned = Math.min(1, (double) window / context.read.size());
      context.credit = Math.min(window, context.credit + earned);
    }
    if (mustEvict(block)) {
      List<Context> others = new ArrayList<>(loops);
      if (context == null || context.partition.isEmpty()) {
        grow(others, true, block);
      } else if (context.credit < 1 || context.partition.size() == capacity) {
        evict(context, block);
      } else {
        context.credit--;
        swapOut(others, context);
        grow(others, true, block);
      }
    }
    leaveMru(block);
    List.of(t1, t2, b1, b2).forEach(list -> list.remove(block));
    if (context != null && context.partition.isEmpty()) {
      loops.add(context);
    }
    (context == null ? once : context.partition).add(block);
  }

  private void underArc(Integer block) {
    boolean ghost = b1.contains(block) || b2.contains(block);
    boolean grows = ghost && evictedByArc.size() - evictedByArc.lastIndexOf(block) <= window;
    if (b1.contains(block)) {
      target = Math.min(arcBound, target + Math.max(1, (double) b2.size() / b1.size()));
    } else if (b2.contains(block)) {
      target = Math.max(0, target - Math.max(1, (double) b1.size() / b2.size()));
    }
    if (mustEvict(block)) {
      if (arcSize() == 0 || (grows && arcSize() < capacity)) {
        grow(loops, false, block);
      } else {
        evict(null, block);
      }
    }
    if (t1.remove(block) || t2.remove(block)) {
      t2.add(block);
      return;
    }
    arcBound = Math.max(window, arcSize() + 1);
    target = Math.min(target, arcBound);
    if (b1.remove(block) || b2.remove(block)) {
      t2.add(block);
      return;
    }
    t1.add(block);
    while (!b1.isEmpty() && t1.size() + b1.size() > arcBound) {
      b1.remove(0);
    }
    while (!b2.isEmpty() && arcSize() + b1.size() + b2.size() > 2 * arcBound) {
      b2.remove(0);
    }
    if (leaveMru(block)) {
      t1.remove(block);
      t2.add(block);
    }
  }

  /**
   * Whether the partitions must settle on a victim. All but one of the blocks read once go first.
   */
  private boolean mustEvict(Integer block) {
    List<Integer> residents = new ArrayList<>(once);
    residents.addAll(t1);
    residents.addAll(t2);
    loops.forEach(loop -> residents.addAll(loop.partition));
    if (residents.contains(block) || residents.size() < capacity) {
      return false;
    }
    if (once.size() <= 1) {
      return true;
    }
    victims.add(once.remove(once.size() - 1));
    return false;
  }

  private void grow(List<Context> from, boolean arcToo, Integer missed) {
    if (once.isEmpty()) {
      evict(draw(from, arcToo), missed);
    } else {
      victims.add(once.remove(0));
    }
  }

  /** Null stands for ARC. */
  private Context draw(List<Context> from, boolean arcToo) {
    int choices = from.size() + (arcToo && arcSize() > 0 ? 1 : 0);
    int drawn = Math.floorMod(Hashes.of(0, draws++), choices);
    return drawn < from.size() ? from.get(drawn) : null;
  }

  private void evict(Context loop, Integer missed) {
    if (loop != null) {
      victims.add(loop.partition.get(loop.partition.size() - 1));
      leaveMru(victims.get(victims.size() - 1));
      return;
    }
    boolean over = t1.size() > target || (t1.size() == target && b2.contains(missed));
    boolean fromT1 = !t1.isEmpty() && (over || t2.isEmpty());
    Integer victim = (fromT1 ? t1 : t2).remove(0);
    List.of(fromT1 ? b1 : b2, evictedByArc, victims).forEach(list -> list.add(victim));
  }

  private boolean leaveMru(Integer block) {
    for (Context loop : loops) {
      if (loop.partition.remove(block)) {
        if (loop.partition.isEmpty()) {
          swapOut(loops, loop);
        }
        return true;
      }
    }
    return once.remove(block);
  }

  /** The last takes the leaver's place, which decides what each random number draws. */
  private static void swapOut(List<Context> list, Context leaver) {
    list.set(list.indexOf(leaver), list.get(list.size() - 1));
    list.remove(list.size() - 1);
  }

  private int arcSize() {
    return t1.size() + t2.size();
  }
}
