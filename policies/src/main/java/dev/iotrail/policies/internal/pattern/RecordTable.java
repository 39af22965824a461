package dev.iotrail.policies.internal.pattern;

/**
 * A bounded hash table of four-word records. It loses nothing until it has grown to its limit; then
 * a new record displaces the one of four that has been idle longest for its weight.
 *
 * <p>A record is named by its index in the table, which is valid until the next {@link #add}.
 */
final class RecordTable {
  static final int ABSENT = -1;

  private static final int KEY = 0;
  private static final int TIME = 1;
  private static final int WEIGHT_AND_MARK = 2;
  private static final int VALUE = 3;
  private static final int WORDS = 4;
  private static final int SET_WORDS = 4 * WORDS;
  private static final int MOST_WORDS = 1 << 28;

  private static final int TAG_BITS = 16;
  private static final long EACH_TAG = 0x0001000100010001L;
  private static final long TOP_BITS = EACH_TAG << (TAG_BITS - 1);

  private final long wordLimit;
  private long[] words = new long[SET_WORDS];

  /**
   * For each set of four records, a few bits of each one's key, or 0 for no record. They say which
   * record to read, with no branch to mispredict and no visit to the other three.
   */
  private long[] tags = new long[1];

  /** The limit is rounded up to a power of two. */
  RecordTable(long limit) {
    wordLimit = Math.min(MOST_WORDS, limit * WORDS);
  }

  /** The record for a key from {@code Hashes.of}, or {@link #ABSENT}. */
  int find(long key) {
    int set = setOf(key);
    for (long matches = matches(set, key); matches != 0; matches &= matches - 1) {
      int record = recordOf(set, matches);
      if (words[record + KEY] == key) {
        return record;
      }
    }
    return ABSENT;
  }

  /**
   * The same, trying first a record that {@link #preload} gave. Any record will do as the guess.
   */
  int find(long key, int guess) {
    return words[guess + KEY] == key && weight(guess) != 0 ? guess : find(key);
  }

  /**
   * Reads what finding these keys will, and puts each one's record, or any if it has none, in
   * {@code records}. The loops that wait for memory do nothing else, so that many loads overlap.
   */
  int preload(long[] keys, int count, int[] records) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += tags[setOf(keys[i])];
    }
    for (int i = 0; i < count; i++) {
      int set = setOf(keys[i]);
      records[i] = recordOf(set, matches(set, keys[i]));
    }
    for (int i = 0; i < count; i++) {
      // A record may lie in two cache lines.
      sum += words[records[i] + KEY] + words[records[i] + VALUE];
    }
    return (int) sum;
  }

  /** Makes a record of weight 1, whose mark and value are 0, for a key that is not here. */
  int add(long key, long now) {
    while (tags[setOf(key)] < 0 && words.length < wordLimit) {
      grow();
    }
    int set = setOf(key);
    int record = tags[set] < 0 ? idlestOf(set, now) : firstFreeOf(set);
    claim(record, key);
    words[record + TIME] = now;
    words[record + VALUE] = 0;
    setWeightAndMark(record, 1, 0);
    return record;
  }

  long time(int record) {
    return words[record + TIME];
  }

  void setTime(int record, long time) {
    words[record + TIME] = time;
  }

  int weight(int record) {
    return (int) (words[record + WEIGHT_AND_MARK] >>> 32);
  }

  int mark(int record) {
    return (int) words[record + WEIGHT_AND_MARK];
  }

  /** The weight is positive and the mark is not negative. */
  void setWeightAndMark(int record, int weight, int mark) {
    words[record + WEIGHT_AND_MARK] = (long) weight << 32 | mark;
  }

  long value(int record) {
    return words[record + VALUE];
  }

  void setValue(int record, long value) {
    words[record + VALUE] = value;
  }

  private int setOf(long key) {
    return (int) (key >>> 36) & (tags.length - 1);
  }

  /** Its top bit is set, so a full set's tags are negative. */
  private static long tagOf(long key) {
    return (key & 0x7fff) | 0x8000;
  }

  /** The top bit of each of the set's tags that equals the key's. */
  private long matches(int set, long key) {
    long differences = tags[set] ^ tagOf(key) * EACH_TAG;
    return ~((differences & ~TOP_BITS) + ~TOP_BITS | differences) & TOP_BITS;
  }

  /** The record of the lowest tag with a bit in {@code bits}, or else the first. */
  private static int recordOf(int set, long bits) {
    return set * SET_WORDS + (Long.numberOfTrailingZeros(bits) >>> 4 & 3) * WORDS;
  }

  /** A set fills in order, and never empties. */
  private int firstFreeOf(int set) {
    return recordOf(set, ~tags[set] & TOP_BITS);
  }

  private int idlestOf(int set, long now) {
    int idlest = ABSENT;
    float longest = -1;
    for (int record = set * SET_WORDS; record < (set + 1) * SET_WORDS; record += WORDS) {
      float idle = (float) (now - time(record)) / weight(record);
      if (idle > longest) {
        longest = idle;
        idlest = record;
      }
    }
    return idlest;
  }

  private void claim(int record, long key) {
    int set = record / SET_WORDS;
    int shift = record % SET_WORDS / WORDS * TAG_BITS;
    tags[set] = (tags[set] & ~(0xffffL << shift)) | tagOf(key) << shift;
    words[record + KEY] = key;
  }

  /** Each set splits in two, so every record finds room. */
  private void grow() {
    long[] old = words;
    words = new long[2 * old.length];
    tags = new long[2 * tags.length];
    for (int record = 0; record < old.length; record += WORDS) {
      if (old[record + WEIGHT_AND_MARK] != 0) {
        int moved = firstFreeOf(setOf(old[record + KEY]));
        claim(moved, old[record + KEY]);
        System.arraycopy(old, record, words, moved, WORDS);
      }
    }
  }
}
