package dev.iotrail.policies.internal.structure;

import dev.iotrail.policies.internal.Preloading;
import java.util.Arrays;

/**
 * Four queues over small numbers, each number being in at most one. Blocks join at the end and may
 * leave from anywhere.
 *
 * <p>This does less than {@link BlockLists} and is faster. A queue is an array in which a block
 * that leaves makes a hole, and each block has one word that says where it is. So a reference waits
 * for one word of memory, and eviction reads in order instead of chasing links. A full array is
 * closed up, which takes constant time for each addition on average.
 */
public final class BlockQueues {
  /** No queue. */
  public static final int NONE = -1;

  /** A block's mark is a number up to this, and is 0 when the block joins a queue. */
  public static final int HIGHEST_MARK = 3;

  // A block's word is its place, its mark and its queue. Places start at 1, so 0 means absent.
  private static final int QUEUE_MASK = 3;
  private static final int MARK_SHIFT = 2;
  private static final int PLACE_SHIFT = 4;
  private static final int TAG_MASK = (1 << PLACE_SHIFT) - 1;
  private static final int MOST_PLACES = 1 << (Integer.SIZE - PLACE_SHIFT);

  private static final int PLACES_A_BLOCK = 3;

  private static final class Queue {
    int[] blocks = new int[1];

    /** Beside the blocks; empty in a queue that is given no times. */
    long[] times = new long[0];

    /** A bit for each place. It is small enough to stay in the processor's cache. */
    long[] holes = new long[1];

    int head = 1;
    int tail = 1;
    int size;

    /** Where the head was at the last preload. */
    int formerHead = 1;
  }

  private final Queue queue0 = new Queue();
  private final Queue queue1 = new Queue();
  private final Queue queue2 = new Queue();
  private final Queue queue3 = new Queue();
  private final Queue[] queues = {queue0, queue1, queue2, queue3};
  private int[] words = new int[0];

  /** The queue that holds the block, or {@link #NONE}. */
  public int queueOf(int block) {
    int word = word(block);
    return word == 0 ? NONE : word & QUEUE_MASK;
  }

  public boolean contains(int block) {
    return word(block) != 0;
  }

  public int size(int queue) {
    return queue(queue).size;
  }

  /** The oldest block of a queue that is not empty. */
  public int first(int queue) {
    Queue from = queue(queue);
    return from.blocks[head(from)];
  }

  /** Adds a block that is in no queue. */
  public void addLast(int queue, int block) {
    append(queue(queue), queue, block);
  }

  /** The same, with a time. A queue is given either a time for every block, or none. */
  public void addLast(int queue, int block, long time) {
    Queue to = queue(queue);
    int place = append(to, queue, block);
    if (place >= to.times.length) {
      to.times = Arrays.copyOf(to.times, to.blocks.length);
    }
    to.times[place] = time;
  }

  /** Moves a block from whichever queue holds it. */
  public void moveToLast(int queue, int block) {
    remove(block);
    addLast(queue, block);
  }

  /** Removes and returns the oldest block of a queue that is not empty. */
  public int removeFirst(int queue) {
    Queue from = queue(queue);
    int head = head(from);
    int block = from.blocks[head];
    from.head = head + 1;
    from.size--;
    words[block] = 0;
    return block;
  }

  /** Returns whether the block was in a queue. */
  public boolean remove(int block) {
    int word = word(block);
    if (word == 0) {
      return false;
    }
    Queue from = queues[word & QUEUE_MASK];
    int place = word >>> PLACE_SHIFT;
    from.holes[place >>> 6] |= 1L << place;
    from.size--;
    words[block] = 0;
    return true;
  }

  public long time(int block) {
    int word = words[block];
    return queues[word & QUEUE_MASK].times[word >>> PLACE_SHIFT];
  }

  /** The time of {@link #first}, without a visit to that block's word. */
  public long firstTime(int queue) {
    Queue from = queue(queue);
    return from.times[head(from)];
  }

  public int mark(int block) {
    return words[block] >> MARK_SHIFT & HIGHEST_MARK;
  }

  public void setMark(int block, int mark) {
    words[block] = (words[block] & ~(HIGHEST_MARK << MARK_SHIFT)) | mark << MARK_SHIFT;
  }

  /** See {@link Preloading}. Each queue is expected to lose as many blocks as it did last time. */
  public int preload(Preloading.Upcoming upcoming) {
    int sum = 0;
    for (int i = 0; i < upcoming.count(); i++) {
      sum += word(upcoming.block(i));
    }
    for (Queue queue : queues) {
      int expected = Math.min(queue.head - queue.formerHead, Preloading.Upcoming.MOST);
      int end = Math.min(queue.tail, queue.head + expected);
      for (int place = queue.head; place < end; place++) {
        sum += words[queue.blocks[place]];
      }
      queue.formerHead = queue.head;
    }
    return sum;
  }

  /** For a constant number, the JIT makes this one load, where the array takes three. */
  private Queue queue(int number) {
    return switch (number) {
      case 0 -> queue0;
      case 1 -> queue1;
      case 2 -> queue2;
      default -> queue3;
    };
  }

  private int word(int block) {
    return block < words.length ? words[block] : 0;
  }

  private int append(Queue to, int queue, int block) {
    if (to.tail == to.blocks.length || block >= words.length) {
      makeRoom(to, block);
    }
    int place = to.tail++;
    to.blocks[place] = block;
    to.size++;
    words[block] = place << PLACE_SHIFT | queue;
    return place;
  }

  private static int head(Queue queue) {
    int head = queue.head;
    long filled = ~queue.holes[head >>> 6] >>> head;
    while (filled == 0) {
      head = (head | 63) + 1;
      filled = ~queue.holes[head >>> 6];
    }
    head += Long.numberOfTrailingZeros(filled);
    queue.head = head;
    return head;
  }

  private void makeRoom(Queue queue, int block) {
    words = ArrayGrowth.toFit(words, block);
    if (queue.tail < queue.blocks.length) {
      return;
    }
    closeUp(queue);
    if (queue.tail == MOST_PLACES) {
      throw new OutOfMemoryError("more blocks than one queue can hold");
    }
    if (2 * queue.tail > queue.blocks.length) {
      int length = Math.min(MOST_PLACES, PLACES_A_BLOCK * queue.tail + 64);
      queue.blocks = Arrays.copyOf(queue.blocks, length);
      queue.holes = new long[(length >>> 6) + 1];
    }
  }

  private void closeUp(Queue queue) {
    int[] blocks = queue.blocks;
    long[] times = queue.times;
    int end = 1;
    long from = -1L << queue.head;
    for (int group = queue.head >>> 6; end <= queue.size; group++, from = -1) {
      for (long filled = ~queue.holes[group] & from;
          filled != 0 && end <= queue.size;
          filled &= filled - 1) {
        int place = group << 6 | Long.numberOfTrailingZeros(filled);
        if (times.length > 0) {
          times[end] = times[place];
        }
        blocks[end++] = blocks[place];
      }
    }
    for (int place = 1; place < end; place++) {
      int block = blocks[place];
      words[block] = place << PLACE_SHIFT | (words[block] & TAG_MASK);
    }
    Arrays.fill(queue.holes, 0);
    queue.head = 1;
    queue.tail = end;
  }
}
