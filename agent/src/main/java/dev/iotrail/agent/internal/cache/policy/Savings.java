package dev.iotrail.agent.internal.cache.policy;

import java.util.Map;

/** What the policy's hits were worth. One thread uses it at a time. */
public final class Savings {
  private long bytesSaved;
  private long callsSaved;
  private long fills;
  private long verified;
  private long differences;

  /** Counts one read, which needed no call if none of its blocks came from the file. */
  public void read(long bytesFromMemory, long blocksFromFile, long misses) {
    bytesSaved += bytesFromMemory;
    callsSaved += blocksFromFile == 0 ? 1 : 0;
    fills += Math.max(0, blocksFromFile - misses);
  }

  /** Counts reads that came from memory, whole. */
  public void served(long reads, long bytes) {
    bytesSaved += bytes;
    callsSaved += reads;
  }

  /** Counts one comparison with the file, and returns how many have found a difference. */
  public long verified(boolean differed) {
    verified++;
    differences += differed ? 1 : 0;
    return differences;
  }

  void addTo(Map<String, Long> totals) {
    totals.put("fills", fills);
    totals.put("bytes_saved", bytesSaved);
    totals.put("calls_saved", callsSaved);
    totals.put("verified", verified);
    totals.put("differences", differences);
  }
}
