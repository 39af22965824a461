package dev.iotrail.policies.internal.structure;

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

  private static final int HOLE = -1;
  private static final int PLACES_A_BLOCK = 3;

  private static final class Queue {
    int[] blocks = new int[1];

    /** Beside the blocks; empty in a queue that is given no times. */
    long[] times = new long[0];

    int head = 1;
    int tail = 1;
    int size;
  }

  private final Queue[] queues = {new Queue(), new Queue(), new Queue(), new Queue()};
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
    return queues[queue].size;
  }

  /** The oldest block of a queue that is not empty. */
  public int first(int queue) {
    Queue from = queues[queue];
    return from.blocks[head(from)];
  }

  /** Adds a block that is in no queue. */
  public void addLast(int queue, int block) {
    Queue to = queues[queue];
    if (to.tail == to.blocks.length || block >= words.length) {
      makeRoom(to, block);
    }
    int place = to.tail++;
    to.blocks[place] = block;
    to.size++;
    words[block] = place << PLACE_SHIFT | queue;
  }

  /** The same, with a time. A queue is given either a time for every block, or none. */
  public void addLast(int queue, int block, long time) {
    addLast(queue, block);
    Queue to = queues[queue];
    if (to.times.length < to.blocks.length) {
      to.times = Arrays.copyOf(to.times, to.blocks.length);
    }
    to.times[to.tail - 1] = time;
  }

  /** Moves a block from whichever queue holds it. */
  public void moveToLast(int queue, int block) {
    remove(block);
    addLast(queue, block);
  }

  /** Removes and returns the oldest block of a queue that is not empty. */
  public int removeFirst(int queue) {
    Queue from = queues[queue];
    int block = from.blocks[head(from)];
    from.head++;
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
    from.blocks[word >>> PLACE_SHIFT] = HOLE;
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
    Queue from = queues[queue];
    return from.times[head(from)];
  }

  public int mark(int block) {
    return words[block] >> MARK_SHIFT & HIGHEST_MARK;
  }

  public void setMark(int block, int mark) {
    words[block] = (words[block] & ~(HIGHEST_MARK << MARK_SHIFT)) | mark << MARK_SHIFT;
  }

  private int word(int block) {
    return block < words.length ? words[block] : 0;
  }

  private static int head(Queue queue) {
    int[] blocks = queue.blocks;
    int head = queue.head;
    while (blocks[head] == HOLE) {
      head++;
    }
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
    }
  }

  private void closeUp(Queue queue) {
    int[] blocks = queue.blocks;
    long[] times = queue.times;
    int end = 1;
    // Copies holes too and then overwrites them, since a branch here could not be predicted.
    for (int place = queue.head; place < queue.tail; place++) {
      int block = blocks[place];
      blocks[end] = block;
      if (times.length > 0) {
        times[end] = times[place];
      }
      end += ~block >>> 31;
    }
    for (int place = 1; place < end; place++) {
      int block = blocks[place];
      words[block] = place << PLACE_SHIFT | (words[block] & TAG_MASK);
    }
    queue.head = 1;
    queue.tail = end;
  }
}
