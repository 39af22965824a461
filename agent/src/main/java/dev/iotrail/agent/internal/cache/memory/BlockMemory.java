package dev.iotrail.agent.internal.cache.memory;

import dev.iotrail.agent.internal.access.RawMemory;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cached bytes. A frame holds the first bytes of one block, and is tagged with the block's
 * position and a <em>content</em>: a number that names one state of one file, so that taking a new
 * number drops all of a file's bytes at once.
 *
 * <p>{@link #copyOut} takes no lock. It checks a frame's version, which is odd during a change,
 * before and after it copies. All else is for one thread at a time.
 */
public final class BlockMemory {
  public static final int NONE = -1;

  /** From {@link #copyOut}: the bytes were copied from a resident block's frame, or a spare one. */
  public static final int RESIDENT = 0;

  public static final int SPARE = 1;

  /** What each frame costs on the heap: a header and up to two buckets. */
  public static final int HEAP_BYTES = 40;

  /** The most that one array of headers holds: a cache of 1 TiB. */
  public static final int LIMIT = 1 << 28;

  private static final int VERSION = 0;
  private static final int CONTENT = 1;
  private static final int POSITION = 2;
  private static final int NEXT_AND_LENGTH = 3;
  private static final int HEADER = 4;

  private static final long BLANK = 0;

  /** Beside the length. */
  private static final long SPARE_BIT = 1 << 16;

  /** A search that races with changes could be led in a circle. */
  private static final int LONGEST_SEARCH = 64;

  private final long[] headers;

  /** The first frame of each chain, plus one. */
  private final int[] buckets;

  private final long allocation;
  private final long memory;
  private final SpareFrames spares = new SpareFrames();

  /** Freed frames are reused last first, so a scan cycles through memory that is still warm. */
  private int firstFree = NONE;

  private int everUsed;

  public BlockMemory(int capacity) {
    int frames = capacity + SpareFrames.COUNT;
    headers = new long[frames * HEADER];
    buckets = new int[2 * Integer.highestOneBit(frames)];
    allocation = RawMemory.allocate(Blocks.start(frames + 1L));
    memory = Blocks.alignUp(allocation);
  }

  /** Copies bytes of the file that lie in one block, or returns {@link #NONE}. */
  public int copyOut(long content, long offset, int length, @Nullable Object base, long to) {
    long position = Blocks.at(offset);
    int frame = find(content, position, LONGEST_SEARCH);
    if (frame == NONE) {
      return NONE;
    }
    int header = frame * HEADER;
    int from = Blocks.within(offset);
    long version = headers[header + VERSION];
    VarHandle.acquireFence();
    if ((version & 1) != 0 || !holds(frame, content, position) || from + length > length(frame)) {
      return NONE;
    }
    RawMemory.copyOut(address(frame) + from, base, to, length);
    VarHandle.acquireFence();
    if (headers[header + VERSION] == version) {
      return isSpare(frame) ? SPARE : RESIDENT;
    }
    // The copy may hold another file's bytes, which must not stay if the read then fails.
    RawMemory.zero(base, to, length);
    return NONE;
  }

  public int find(long content, long position) {
    return find(content, position, Integer.MAX_VALUE);
  }

  /** Returns a blank frame. The caller never holds more than the capacity. */
  public int take() {
    if (firstFree == NONE) {
      if (everUsed == headers.length / HEADER) {
        throw new IllegalStateException("the policy holds more blocks than its capacity");
      }
      return everUsed++;
    }
    int frame = firstFree;
    firstFree = next(frame);
    return frame;
  }

  /** A frame for a block that is not resident. It stays the memory's, which soon uses it again. */
  public int spare() {
    int frame = spares.next(this);
    headers[frame * HEADER + NEXT_AND_LENGTH] |= SPARE_BIT;
    return frame;
  }

  /** Takes the spare frame that has this block's bytes, or returns {@link #NONE}. */
  public int takeSpare(long content, long position) {
    int frame = find(content, position);
    if (frame == NONE || !isSpare(frame)) {
      return NONE;
    }
    spares.remove(frame);
    headers[frame * HEADER + NEXT_AND_LENGTH] &= ~SPARE_BIT;
    return frame;
  }

  public void giveBack(int frame) {
    blank(frame);
    link(frame, firstFree, 0);
    firstFree = frame;
  }

  /** Makes the frame the only one that holds this block. */
  public void store(int frame, long content, long position, long address, int length) {
    int other = find(content, position);
    if (other != NONE) {
      blank(other);
    }
    blank(frame);
    int bucket = bucket(content, position);
    beginChange(frame);
    headers[frame * HEADER + CONTENT] = content;
    headers[frame * HEADER + POSITION] = position;
    link(frame, buckets[bucket] - 1, length);
    RawMemory.copyIn(null, address, address(frame), length);
    endChange(frame);
    buckets[bucket] = frame + 1;
  }

  /** Applies a write to the frame's block. One that begins past its bytes leaves them true. */
  public void patch(int frame, int from, long address, int length) {
    if (from <= length(frame)) {
      beginChange(frame);
      RawMemory.copyIn(null, address, address(frame) + from, length);
      link(frame, next(frame), Math.max(length(frame), from + length));
      endChange(frame);
    }
  }

  /** Drops the frame's bytes. It stays its taker's. */
  public void blank(int frame) {
    int header = frame * HEADER;
    if (headers[header + CONTENT] == BLANK) {
      return;
    }
    int bucket = bucket(headers[header + CONTENT], headers[header + POSITION]);
    int before = buckets[bucket] - 1;
    if (before == frame) {
      buckets[bucket] = next(frame) + 1;
    } else {
      while (next(before) != frame) {
        before = next(before);
      }
      link(before, next(frame), length(before));
    }
    beginChange(frame);
    headers[header + CONTENT] = BLANK;
    endChange(frame);
  }

  /** Drops all bytes and takes back every frame, whatever state an error left them in. */
  public void clear() {
    Arrays.fill(buckets, 0);
    for (int frame = 0; frame < everUsed; frame++) {
      headers[frame * HEADER + VERSION] |= 1;
      VarHandle.releaseFence();
      headers[frame * HEADER + CONTENT] = BLANK;
      headers[frame * HEADER + NEXT_AND_LENGTH] &= ~SPARE_BIT;
      endChange(frame);
    }
    spares.clear();
    firstFree = NONE;
    everUsed = 0;
  }

  /** No thread may be in, or later enter, any other method. */
  public void free() {
    RawMemory.free(allocation);
  }

  private int find(long content, long position, int steps) {
    int frame = buckets[bucket(content, position)] - 1;
    for (int step = 0; frame != NONE && step < steps; step++) {
      if (holds(frame, content, position)) {
        return frame;
      }
      frame = next(frame);
    }
    return NONE;
  }

  private boolean holds(int frame, long content, long position) {
    return headers[frame * HEADER + POSITION] == position
        && headers[frame * HEADER + CONTENT] == content;
  }

  private void beginChange(int frame) {
    headers[frame * HEADER + VERSION]++;
    VarHandle.releaseFence();
  }

  private void endChange(int frame) {
    VarHandle.releaseFence();
    headers[frame * HEADER + VERSION]++;
  }

  private void link(int frame, int next, int length) {
    int at = frame * HEADER + NEXT_AND_LENGTH;
    headers[at] = (long) next << 32 | (headers[at] & SPARE_BIT) | length;
  }

  private int next(int frame) {
    return (int) (headers[frame * HEADER + NEXT_AND_LENGTH] >> 32);
  }

  private int length(int frame) {
    return (int) (headers[frame * HEADER + NEXT_AND_LENGTH] & (SPARE_BIT - 1));
  }

  private boolean isSpare(int frame) {
    return (headers[frame * HEADER + NEXT_AND_LENGTH] & SPARE_BIT) != 0;
  }

  private long address(int frame) {
    return memory + Blocks.start(frame);
  }

  private int bucket(long content, long position) {
    return Blocks.hash(content, position) & (buckets.length - 1);
  }
}
