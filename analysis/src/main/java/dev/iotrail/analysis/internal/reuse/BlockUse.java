package dev.iotrail.analysis.internal.reuse;

import dev.iotrail.analysis.internal.profile.ReadLog;
import dev.iotrail.replay.internal.engine.LruStack;
import java.util.Arrays;

/** The block references of one context or one file. */
public final class BlockUse {
  /** Entry {@code i} counts the hits, repeats aside, that need up to 2 to the {@code i} blocks. */
  private long[] hitsByDoubling = {};

  private long references;
  private long repeats;
  private long reads;
  private long rereads;
  private long rereadCalls;
  private long rereadNanos;
  private long deviceRereads;
  private long deviceRereadNanos;
  private long returnNanos;

  void addRepeat() {
    references++;
    repeats++;
  }

  void add(int depth, boolean read, boolean reread) {
    references++;
    reads += read ? 1 : 0;
    rereads += reread ? 1 : 0;
    if (depth != LruStack.ABSENT) {
      addHits(Integer.SIZE - Integer.numberOfLeadingZeros(depth - 1), 1);
    }
  }

  /** Adds a read all of whose blocks were used before. */
  void addReturn(ReadLog.Cursor call, boolean reread) {
    returnNanos += call.servable() ? call.nanos() : 0;
    rereadCalls += reread ? 1 : 0;
    rereadNanos += reread ? call.nanos() : 0;
    deviceRereads += reread && call.reachedDevice() ? 1 : 0;
    deviceRereadNanos += reread && call.reachedDevice() ? call.nanos() : 0;
  }

  void addAll(BlockUse other) {
    rereadCalls += other.rereadCalls;
    rereadNanos += other.rereadNanos;
    deviceRereads += other.deviceRereads;
    deviceRereadNanos += other.deviceRereadNanos;
    returnNanos += other.returnNanos;
    references += other.references;
    repeats += other.repeats;
    reads += other.reads;
    rereads += other.rereads;
    for (int doubling = 0; doubling < other.hitsByDoubling.length; doubling++) {
      addHits(doubling, other.hitsByDoubling[doubling]);
    }
  }

  public long references() {
    return references;
  }

  /** References that are not repeats. */
  public long visits() {
    return references - repeats;
  }

  /** Reads that are not repeats. */
  public long reads() {
    return reads;
  }

  /** Of those, the reads of a block that was read before and has not changed since. */
  public long rereads() {
    return rereads;
  }

  /** The calls that read nothing but such blocks. */
  public long rereadCalls() {
    return rereadCalls;
  }

  public long rereadNanos() {
    return rereadNanos;
  }

  /** Of those calls, the ones that reached the device again. */
  public long deviceRereads() {
    return deviceRereads;
  }

  public long deviceRereadNanos() {
    return deviceRereadNanos;
  }

  /** The time of the read calls that an unlimited cache would serve, repeats too. */
  public long returnNanos() {
    return returnNanos;
  }

  /**
   * The least power of two at which an LRU cache has this many hits, repeats aside; {@link
   * Long#MAX_VALUE} if none has.
   */
  public long capacityFor(double hits) {
    long sum = 0;
    for (int doubling = 0; doubling < hitsByDoubling.length; doubling++) {
      sum += hitsByDoubling[doubling];
      if ((double) sum >= hits) {
        return 1L << doubling;
      }
    }
    return Long.MAX_VALUE;
  }

  /** The hits, repeats aside, in an LRU cache of this many blocks, which is a power of two. */
  public long hitsUpTo(int capacity) {
    return Arrays.stream(hitsByDoubling).limit(Integer.numberOfTrailingZeros(capacity) + 1L).sum();
  }

  private void addHits(int doubling, long hits) {
    if (doubling >= hitsByDoubling.length) {
      hitsByDoubling = Arrays.copyOf(hitsByDoubling, doubling + 1);
    }
    hitsByDoubling[doubling] += hits;
  }
}
