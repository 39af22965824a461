package dev.iotrail.policies.internal.trail;

import java.util.Arrays;

/** Slots in order of rank, one list for each. Among equals, the one ranked last comes first. */
final class RankLists {
  static final int RANKS = Long.SIZE;

  private static final int NONE = -1;
  private static final int STRIDE = 2;
  private static final int NEXT = 0;
  private static final int PREVIOUS = 1;

  private final int capacity;

  /** A bit for each rank that has a slot. */
  private long occupied;

  /** Rings of nodes: first the head of each rank, then the slots. */
  private int[] links = new int[RANKS * STRIDE];

  /** By slot: its rank plus one. */
  private byte[] ranks = new byte[0];

  RankLists(int capacity) {
    this.capacity = capacity;
    for (int head = 0; head < RANKS; head++) {
      join(head, head);
    }
  }

  void put(int slot, int rank) {
    if (slot >= ranks.length) {
      ranks = Arrays.copyOf(ranks, (int) Math.min(capacity, 2L * slot + 16));
      links = Arrays.copyOf(links, (RANKS + ranks.length) * STRIDE);
    }
    if (rankOf(slot) == rank) {
      return;
    }
    remove(slot);
    ranks[slot] = (byte) (rank + 1);
    join(RANKS + slot, links[rank * STRIDE + NEXT]);
    join(rank, RANKS + slot);
    occupied |= 1L << rank;
  }

  void remove(int slot) {
    int rank = slot < ranks.length ? rankOf(slot) : NONE;
    if (rank != NONE) {
      int previous = links[(RANKS + slot) * STRIDE + PREVIOUS];
      int next = links[(RANKS + slot) * STRIDE + NEXT];
      join(previous, next);
      ranks[slot] = 0;
      occupied &= ~((previous == next ? 1L : 0) << rank);
    }
  }

  /** The lowest rank that has a slot, or {@link #RANKS}. */
  int lowest() {
    return Long.numberOfTrailingZeros(occupied);
  }

  int first(int rank) {
    return links[rank * STRIDE + NEXT] - RANKS;
  }

  private int rankOf(int slot) {
    return Byte.toUnsignedInt(ranks[slot]) - 1;
  }

  private void join(int node, int next) {
    links[node * STRIDE + NEXT] = next;
    links[next * STRIDE + PREVIOUS] = node;
  }
}
