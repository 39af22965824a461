package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.internal.FutureReference;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A trace that a test writes down, with its blocks numbered as in a replay. */
public final class Script {
  private record Place(int file, long position) {}

  private final Map<Place, Integer> numbers = new HashMap<>();
  private final List<Use> uses = new ArrayList<>();

  public static Policy policy(String spec, int capacity) {
    return PolicyCatalog.builtIn().parse(spec).create(capacity, PolicySpec.NO_LISTENER);
  }

  /** Stretches of loops, scans and random reads by a few contexts, in short turns. */
  static Script random(long seed, int length, int blocksOfAFile) {
    Random random = new Random(seed);
    Script script = new Script();
    int[] shapes = new int[6];
    int[] sizes = new int[6];
    int[] cursors = new int[6];
    while (script.uses.size() < length) {
      int context = random.nextInt(shapes.length);
      if (sizes[context] == 0 || random.nextInt(60) == 0) {
        shapes[context] = random.nextInt(4);
        sizes[context] = 1 + random.nextInt(blocksOfAFile);
      }
      for (int turn = random.nextInt(12); turn >= 0; turn--) {
        int size = sizes[context];
        int position =
            switch (shapes[context]) {
              case 0 -> cursors[context]++ % size;
              case 1 -> cursors[context]++ % blocksOfAFile;
              case 2 -> random.nextInt(size);
              default -> random.nextInt(1 + random.nextInt(size));
            };
        script.add(context % 5, position, context, context % 3);
      }
    }
    return script;
  }

  /**
   * A loop, one-time scans and a hot set, each from its own call site. They take turns of {@code
   * burst} references, with the given odds. The first two share a file if {@code oneFile}.
   */
  public static Script loopScansAndHotSet(
      int loop, int hot, int[] odds, int burst, boolean oneFile, int length) {
    Random random = new Random(loop);
    Script script = new Script();
    int looped = 0;
    int scanned = 0;
    while (script.uses.size() < length) {
      int draw = random.nextInt(odds[0] + odds[1] + odds[2]);
      for (int i = 0; i < burst; i++) {
        if (draw < odds[0]) {
          script.add(0, looped++ % loop, 0, 0);
        } else if (draw >= odds[0] + odds[1]) {
          script.add(oneFile ? 0 : 1, 2L * loop + random.nextInt(hot), 1, 0);
        } else if (oneFile) {
          script.add(0, 1_000_000L + scanned++, 2, 0);
        } else {
          script.add(2 + scanned / 300, scanned++ % 300, 2, 0);
        }
      }
    }
    return script;
  }

  public Use add(int file, long position, int context, int process) {
    int block = numbers.computeIfAbsent(new Place(file, position), place -> numbers.size());
    uses.add(new Use(block, file, position, context, process, FutureReference.NEVER));
    return uses.get(uses.size() - 1);
  }

  /** Reads a file from its start. */
  public Script read(int file, int blocks, int context) {
    for (int position = 0; position < blocks; position++) {
      add(file, position, context, 0);
    }
    return this;
  }

  /** The references so far, each knowing its block's next use. */
  public List<Use> uses() {
    Map<Integer, Long> upcoming = new HashMap<>();
    for (int i = uses.size() - 1; i >= 0; i--) {
      Use use = uses.get(i);
      long next = upcoming.getOrDefault(use.block(), FutureReference.NEVER);
      uses.set(
          i, new Use(use.block(), use.file(), use.position(), use.context(), use.process(), next));
      upcoming.put(use.block(), (long) i);
    }
    return uses;
  }

  public int hits(String spec, int capacity) {
    return hits(policy(spec, capacity));
  }

  public int hits(Policy policy) {
    int hits = 0;
    for (Use use : uses()) {
      hits += policy.reference(use) ? 1 : 0;
    }
    return hits;
  }

  /** The share of the gap from LRU's hits to OPT's that the policy closes. */
  public double gapClosed(String spec, int capacity) {
    int lru = hits("lru", capacity);
    return (double) (hits(spec, capacity) - lru) / (hits("opt", capacity) - lru);
  }

  /** The blocks that the policy evicts, in order. */
  List<Integer> victims(String spec, int capacity) {
    List<Integer> victims = new ArrayList<>();
    PolicyListener listener =
        new PolicyListener() {
          @Override
          public void evicted(int block) {
            victims.add(block);
          }

          @Override
          public void forgot(int block) {}
        };
    hits(PolicyCatalog.builtIn().parse(spec).create(capacity, listener));
    return victims;
  }
}
