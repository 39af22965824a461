package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.internal.structure.ArrayGrowth;
import dev.iotrail.policies.internal.structure.Hashes;

/** The loop partitions that hold blocks, from which one is drawn at random, alike in every run. */
final class LoopLottery {
  static final int OUTSIDER = -1;

  private final int tries;
  private int[] members = new int[0];
  private int[] places = new int[0];
  private long[] lengths = new long[0];
  private int size;
  private long draws;

  /** Of so many loops drawn, the longest is taken, since its blocks wait longest for a hit. */
  LoopLottery(int tries) {
    this.tries = tries;
  }

  /** Must come before the partition is first added. */
  void setLength(int partition, long blocks) {
    lengths = ArrayGrowth.toFit(lengths, partition);
    lengths[partition] = blocks;
  }

  void add(int partition) {
    members = ArrayGrowth.toFit(members, size);
    places = ArrayGrowth.toFit(places, partition);
    places[partition] = size;
    members[size++] = partition;
  }

  void remove(int partition) {
    int last = members[--size];
    members[places[partition]] = last;
    places[last] = places[partition];
  }

  int size() {
    return size;
  }

  /**
   * Draws a member other than {@code excluded}, which is a member or {@link #OUTSIDER}. With {@code
   * outsiderToo}, that may be drawn as well. There must be something to draw.
   */
  int draw(int excluded, boolean outsiderToo) {
    int longest = drawOnce(excluded, outsiderToo);
    for (int tried = 1; tried < tries && longest != OUTSIDER; tried++) {
      int drawn = drawOnce(excluded, false);
      longest = lengths[drawn] > lengths[longest] ? drawn : longest;
    }
    return longest;
  }

  private int drawOnce(int excluded, boolean outsiderToo) {
    int others = excluded == OUTSIDER ? size : size - 1;
    int drawn = Math.floorMod(Hashes.of(0, draws++), outsiderToo ? others + 1 : others);
    if (drawn == others) {
      return OUTSIDER;
    }
    return members[drawn] == excluded ? members[size - 1] : members[drawn];
  }
}
