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

  private final long wordLimit;
  private long[] words = new long[SET_WORDS];

  /** The limit is rounded up to a power of two. */
  RecordTable(long limit) {
    wordLimit = Math.min(MOST_WORDS, limit * WORDS);
  }

  /** The record for a key from {@code Hashes.of}, or {@link #ABSENT}. */
  int find(long key) {
    int set = setOf(key);
    for (int record = set; record < set + SET_WORDS; record += WORDS) {
      if (words[record + KEY] == key && weight(record) != 0) {
        return record;
      }
    }
    return ABSENT;
  }

  /** Makes a record of weight 1, whose mark and value are 0, for a key that is not here. */
  int add(long key, long now) {
    int record = roomFor(key, now);
    while (weight(record) != 0 && words.length < wordLimit) {
      grow(now);
      record = roomFor(key, now);
    }
    words[record + KEY] = key;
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
    return (int) (key >>> 32) & (words.length - SET_WORDS);
  }

  private int roomFor(long key, long now) {
    int set = setOf(key);
    int idlest = set;
    float longest = -1;
    for (int record = set; record < set + SET_WORDS; record += WORDS) {
      if (weight(record) == 0) {
        return record;
      }
      float idle = (float) (now - time(record)) / weight(record);
      if (idle > longest) {
        longest = idle;
        idlest = record;
      }
    }
    return idlest;
  }

  private void grow(long now) {
    long[] old = words;
    words = new long[2 * old.length];
    for (int record = 0; record < old.length; record += WORDS) {
      if (old[record + WEIGHT_AND_MARK] != 0) {
        System.arraycopy(old, record, words, roomFor(old[record + KEY], now), WORDS);
      }
    }
  }
}
