package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.internal.structure.Hashes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a bounded set of groups. A context that finds no room uses the group that all such
 * contexts share for its kind of past. A group that nobody has joined for long gives up its number,
 * and what it left in the cache is then judged as its successor's.
 */
final class Groups {
  private static final int NUMBERS = 1 << Stay.GROUP_BITS;
  private static final int FIRST_SHARED = 1;
  private static final int FIRST_OWN = FIRST_SHARED + Past.KINDS;
  private static final int WAYS = 4;
  private static final int SETS = (NUMBERS - FIRST_OWN) / WAYS;
  private static final int CONTEXTS = 1024;

  private final @Nullable Group[] groups = new Group[NUMBERS];

  /** The context and kind, plus one. */
  private final long[] keys = new long[NUMBERS];

  private final long[] joinedAt = new long[NUMBERS];
  private final @Nullable Hazard[] ofKinds = new Hazard[Past.KINDS];
  private final @Nullable Hazard[] ofContexts = new Hazard[CONTEXTS];
  private final int[] contexts = new int[CONTEXTS];
  private final Hazard ofOtherContexts = new Hazard();
  private final long idleLife;

  Groups(int capacity) {
    idleLife = 16L * capacity + 4L * NUMBERS;
  }

  Group get(int number) {
    return Objects.requireNonNull(groups[number]);
  }

  /** The number of the group for a block that the context leaves now. */
  int join(int context, int kind, long now, boolean mayReplace) {
    long key = (long) context * Past.KINDS + kind + 1;
    int first = FIRST_OWN + (int) (((Hashes.of(0, key) >>> 32) * SETS) >>> 32) * WAYS;
    int idlest = first;
    for (int number = first; number < first + WAYS; number++) {
      if (keys[number] == key) {
        joinedAt[number] = now;
        return number;
      }
      idlest = joinedAt[number] < joinedAt[idlest] ? number : idlest;
    }
    if (keys[idlest] == 0 || (mayReplace && now - joinedAt[idlest] > idleLife)) {
      groups[idlest] = new Group(ofKind(kind), ofContext(context), Past.isInRun(kind));
      keys[idlest] = key;
      joinedAt[idlest] = now;
      return idlest;
    }
    if (groups[FIRST_SHARED + kind] == null) {
      groups[FIRST_SHARED + kind] = new Group(ofKind(kind), ofOtherContexts, Past.isInRun(kind));
    }
    return FIRST_SHARED + kind;
  }

  private Hazard ofKind(int kind) {
    Hazard hazard = ofKinds[kind];
    if (hazard == null) {
      hazard = new Hazard();
      ofKinds[kind] = hazard;
    }
    return hazard;
  }

  private Hazard ofContext(int context) {
    int slot = context & (CONTEXTS - 1);
    Hazard hazard = ofContexts[slot];
    if (hazard == null || contexts[slot] != context) {
      hazard = new Hazard();
      ofContexts[slot] = hazard;
      contexts[slot] = context;
    }
    return hazard;
  }
}
