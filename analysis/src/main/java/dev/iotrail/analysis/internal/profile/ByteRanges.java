package dev.iotrail.analysis.internal.profile;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** A set of bytes in any number of files, kept as ranges that do not touch. */
final class ByteRanges {
  private final Map<Integer, TreeMap<Long, Long>> endsByFile = new HashMap<>();
  private int ranges;
  private long bytes;

  void add(int file, long start, long end) {
    TreeMap<Long, Long> ends = endsByFile.computeIfAbsent(file, unused -> new TreeMap<>());
    long from = start;
    long to = end;
    Map.Entry<Long, Long> touching = ends.floorEntry(to);
    if (touching != null && touching.getKey() <= from && touching.getValue() >= to) {
      return;
    }
    while (touching != null && touching.getValue() >= from) {
      from = Math.min(from, touching.getKey());
      to = Math.max(to, touching.getValue());
      bytes -= touching.getValue() - touching.getKey();
      ranges--;
      ends.remove(touching.getKey());
      touching = ends.floorEntry(to);
    }
    ends.put(from, to);
    bytes += to - from;
    ranges++;
  }

  void addAll(ByteRanges other) {
    other.endsByFile.forEach((file, ends) -> ends.forEach((start, end) -> add(file, start, end)));
  }

  int ranges() {
    return ranges;
  }

  long bytes() {
    return bytes;
  }
}
