package dev.iotrail.policies.internal.structure;

import dev.iotrail.policies.internal.Preloading;
import java.util.Arrays;

/**
 * Any number of doubly linked lists over small numbers, each number being in at most one list.
 * Lists are numbered from 0 and run from first to last; by custom the first is the oldest.
 *
 * <p>A block's links, its list and its caller's fields lie side by side in one array, so that
 * handling a block costs one cache miss. Everything grows on demand.
 */
public final class BlockLists {
  /** No block, or no list. */
  public static final int NONE = -1;

  private static final int LIST = 0;
  private static final int PREVIOUS = 1;
  private static final int NEXT = 2;
  private static final int FIELDS = 3;

  private static final int FIRST = 0;
  private static final int LAST = 1;
  private static final int SIZE = 2;
  private static final int HEAD = 3;

  private final int stride;
  private int blocks;

  /**
   * The list is stored plus one, so that fresh memory means no list. One more node stays fresh and
   * stands for all higher blocks, since a branch on the number could not be predicted.
   */
  private int[] nodes;

  /** First and last mean something only while the size is above zero. */
  private int[] heads = new int[HEAD * 8];

  public BlockLists() {
    this(0);
  }

  /** Gives each block this many {@code int} fields, which start at 0 and outlast its removal. */
  public BlockLists(int fields) {
    stride = FIELDS + fields;
    nodes = new int[stride];
  }

  /** The list that holds the block, or {@link #NONE}. */
  public int listOf(int block) {
    return nodes[Math.min(block, blocks) * stride + LIST] - 1;
  }

  public boolean contains(int block) {
    return listOf(block) != NONE;
  }

  public int size(int list) {
    int at = list * HEAD + SIZE;
    return at < heads.length ? heads[at] : 0;
  }

  public int first(int list) {
    return size(list) == 0 ? NONE : heads[list * HEAD + FIRST];
  }

  public int last(int list) {
    return size(list) == 0 ? NONE : heads[list * HEAD + LAST];
  }

  /** The neighbour towards the last, or {@link #NONE}. */
  public int next(int block) {
    return nodes[block * stride + NEXT];
  }

  /** The neighbour towards the first, or {@link #NONE}. */
  public int previous(int block) {
    return nodes[block * stride + PREVIOUS];
  }

  /** Adds a block that is in no list. */
  public void addLast(int list, int block) {
    link(list, block, last(list), NONE);
  }

  /** Adds a block that is in no list. */
  public void addFirst(int list, int block) {
    link(list, block, NONE, first(list));
  }

  /** Adds a block that is in no list just before one that is in a list. */
  public void addBefore(int successor, int block) {
    link(listOf(successor), block, previous(successor), successor);
  }

  /** Moves a block from whichever list holds it. */
  public void moveToLast(int list, int block) {
    remove(block);
    addLast(list, block);
  }

  /** Removes and returns the first block of a list that is not empty. */
  public int removeFirst(int list) {
    int block = heads[list * HEAD + FIRST];
    remove(block);
    return block;
  }

  /** Removes a block that is in a list. */
  public void remove(int block) {
    int[] nodes = this.nodes;
    int at = block * stride;
    int head = (nodes[at + LIST] - 1) * HEAD;
    int previous = nodes[at + PREVIOUS];
    int next = nodes[at + NEXT];
    nodes[at + LIST] = 0;
    heads[head + SIZE]--;
    if (previous == NONE) {
      heads[head + FIRST] = next;
    } else {
      nodes[previous * stride + NEXT] = next;
    }
    if (next == NONE) {
      heads[head + LAST] = previous;
    } else {
      nodes[next * stride + PREVIOUS] = previous;
    }
  }

  public int field(int block, int field) {
    return nodes[Math.min(block, blocks) * stride + FIELDS + field];
  }

  public void setField(int block, int field, int value) {
    if (block >= blocks) {
      growTo(block);
    }
    nodes[block * stride + FIELDS + field] = value;
  }

  /** A {@code long} kept in this field and the one after it. */
  public long longField(int block, int field) {
    int at = Math.min(block, blocks) * stride + FIELDS + field;
    return (long) nodes[at] << 32 | Integer.toUnsignedLong(nodes[at + 1]);
  }

  public void setLongField(int block, int field, long value) {
    setField(block, field, (int) (value >> 32));
    nodes[block * stride + FIELDS + field + 1] = (int) value;
  }

  /** See {@link Preloading}. A node may lie in two cache lines. */
  public int preload(Preloading.Upcoming upcoming) {
    int sum = 0;
    for (int i = 0; i < upcoming.count(); i++) {
      int at = Math.min(upcoming.block(i), blocks) * stride;
      sum += nodes[at] + nodes[at + stride - 1];
    }
    return sum;
  }

  private void link(int list, int block, int previous, int next) {
    if (block >= blocks) {
      growTo(block);
    }
    int head = list * HEAD;
    if (head + SIZE >= heads.length) {
      heads = ArrayGrowth.toFit(heads, head + SIZE);
    }
    int[] nodes = this.nodes;
    int at = block * stride;
    nodes[at + LIST] = list + 1;
    nodes[at + PREVIOUS] = previous;
    nodes[at + NEXT] = next;
    heads[head + SIZE]++;
    if (previous == NONE) {
      heads[head + FIRST] = block;
    } else {
      nodes[previous * stride + NEXT] = block;
    }
    if (next == NONE) {
      heads[head + LAST] = block;
    } else {
      nodes[next * stride + PREVIOUS] = block;
    }
  }

  private void growTo(int block) {
    nodes = Arrays.copyOf(nodes, ArrayGrowth.lengthFor((block + 2L) * stride));
    blocks = nodes.length / stride - 1;
  }
}
