package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.policy.FileEntry;
import dev.iotrail.agent.internal.cache.policy.LivePolicy;
import dev.iotrail.agent.internal.context.CallSite;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads that were served from memory, in order, of which the policy has yet to hear. Further reads
 * of the block that one ended in are only counted, as are those that are skipped.
 */
final class HitBatch {
  private static final int OFFSET = 0;
  private static final int LENGTH = 1;
  private static final int REPEATS = 2;
  private static final int REPEATED_BYTES = 3;
  private static final int CONTENT = 4;
  private static final int WORDS = 5;

  private static final int MOST_REPEATS = Blocks.SIZE;

  /** How many reads' table entries are loaded together. */
  private static final int GROUP = 32;

  private final int capacity;
  private FileEntry[] files = {};
  private @Nullable CallSite[] sites = {};
  private long[] words = {};
  private int size;
  private long lastBlock;
  private long lastContent;
  private boolean lastWasSkipped;

  private long skippedReads;
  private long skippedBytes;
  private long skippedReferences;
  private long skippedRepeats;

  /** Keeps the compiler from dropping the early loads. */
  @SuppressWarnings("unused")
  private int resident;

  HitBatch(int capacity) {
    this.capacity = capacity;
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0 && skippedReads == 0;
  }

  boolean isFull() {
    return size == capacity;
  }

  /** Returns false if the read was only counted. */
  @SuppressWarnings("ReferenceEquality") // Storing the same reference again costs a GC barrier.
  boolean add(FileEntry entry, long content, long offset, int length, @Nullable CallSite site) {
    long last = Blocks.at(offset + length - 1);
    boolean sameBlock =
        size > 0 && !lastWasSkipped && last == lastBlock && Blocks.at(offset) == last;
    if (sameBlock
        && files[size - 1] == entry
        && words[(size - 1) * WORDS + REPEATS] < MOST_REPEATS) {
      words[(size - 1) * WORDS + REPEATS]++;
      words[(size - 1) * WORDS + REPEATED_BYTES] += length;
      return false;
    }
    if (size == files.length) {
      grow();
    }
    if (files[size] != entry) {
      files[size] = entry;
    }
    if (sites[size] != site) {
      sites[size] = site;
    }
    words[size * WORDS + OFFSET] = offset;
    words[size * WORDS + LENGTH] = length;
    words[size * WORDS + CONTENT] = content;
    words[size * WORDS + REPEATS] = 0;
    words[size * WORDS + REPEATED_BYTES] = 0;
    lastBlock = last;
    lastContent = content;
    lastWasSkipped = false;
    size++;
    return true;
  }

  /** Counts a read that the policy will not hear of. */
  void skip(long content, long offset, int length) {
    long first = Blocks.at(offset);
    long last = Blocks.at(offset + length - 1);
    lastWasSkipped = true;
    skippedReads++;
    skippedBytes += length;
    skippedReferences += last - first + 1;
    skippedRepeats += first == lastBlock && content == lastContent ? 1 : 0;
    lastBlock = last;
    lastContent = content;
  }

  /** Empties itself first, so that a failure cannot have any read told twice. */
  void tell(LivePolicy policy) {
    int count = size;
    long reads = skippedReads;
    long bytes = skippedBytes;
    long references = skippedReferences;
    long repeats = skippedRepeats;
    clear();
    policy.skipped(references, repeats);
    policy.savings().served(reads, bytes);
    for (int first = 0; first < count; first += GROUP) {
      int end = Math.min(count, first + GROUP);
      for (int i = first; i < end; i++) {
        resident += policy.isResident(files[i], Blocks.at(words[i * WORDS + OFFSET])) ? 1 : 0;
      }
      for (int i = first; i < end; i++) {
        tell(policy, i);
      }
    }
  }

  void clear() {
    size = 0;
    skippedReads = 0;
    skippedBytes = 0;
    skippedReferences = 0;
    skippedRepeats = 0;
  }

  private void tell(LivePolicy policy, int i) {
    long offset = words[i * WORDS + OFFSET];
    long length = words[i * WORDS + LENGTH];
    long misses = policy.read(files[i], offset, length, sites[i], LivePolicy.NOT_FETCHED);
    // What the policy did not hold was fetched for a scan, and is no saving of the policy's.
    policy.savings().read(Math.max(0, length - Blocks.start(misses)), misses, misses);
    if (misses > 0) {
      policy.adoptSpares(files[i], words[i * WORDS + CONTENT], offset, length);
    }
    int repeats = (int) words[i * WORDS + REPEATS];
    if (repeats > 0) {
      policy.repeated(files[i], repeats, sites[i]);
      policy.savings().served(repeats, words[i * WORDS + REPEATED_BYTES]);
    }
  }

  private void grow() {
    int length = Math.min(capacity, Math.max(GROUP, 2 * size));
    words = Arrays.copyOf(words, length * WORDS);
    sites = Arrays.copyOf(sites, length);
    files = Arrays.copyOf(files, length);
  }
}
