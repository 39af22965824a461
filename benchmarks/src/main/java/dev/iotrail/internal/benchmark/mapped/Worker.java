package dev.iotrail.internal.benchmark.mapped;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.internal.workload.LuceneWorkload;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/**
 * For each line {@code WORK SEED}, does a round of that work and prints the nanoseconds a step
 * took.
 */
public final class Worker {
  static final String SEARCH = "search";
  static final String DIRECT_SCAN = "direct-scan";
  static final String DIRECT_RANDOM = "direct-random";
  static final String HEAP_SCAN = "heap-scan";
  static final String MAPPED_SCAN = "mapped-scan";

  private static final int QUERIES = 1000;
  private static final int BUFFER_BYTES = 32 << 20;

  @SuppressWarnings("unused") // Keeps the compiler from dropping the work.
  private static volatile long sink;

  private Worker() {}

  /** Takes the folder of an index. */
  public static void main(String[] args) throws IOException {
    Path index = Path.of(args[0]);
    ByteBuffer direct = ByteBuffer.allocateDirect(BUFFER_BYTES);
    ByteBuffer heap = ByteBuffer.allocate(BUFFER_BYTES);
    Path file = Files.write(Files.createTempFile(index.getParent(), "scanned", ""), heap.array());
    try (Directory directory = FSDirectory.open(index);
        DirectoryReader reader = DirectoryReader.open(directory);
        FileChannel channel = FileChannel.open(file)) {
      ByteBuffer mapped = channel.map(FileChannel.MapMode.READ_ONLY, 0, BUFFER_BYTES);
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String[] words = line.split(" ", -1);
        int seed = Integer.parseInt(words[1]);
        long start = System.nanoTime();
        sink =
            switch (words[0]) {
              case SEARCH -> LuceneWorkload.search(reader, seed, QUERIES);
              case DIRECT_SCAN -> scanDirect(direct);
              case DIRECT_RANDOM -> probe(direct, seed);
              case MAPPED_SCAN -> scanDirect(mapped);
              default -> scanHeap(heap);
            };
        int steps = words[0].equals(SEARCH) ? QUERIES : BUFFER_BYTES / Long.BYTES;
        System.out.println((double) (System.nanoTime() - start) / steps);
      }
    }
  }

  // The two scans are apart so that the compiler sees one kind of buffer in each.

  private static long scanDirect(ByteBuffer buffer) {
    long sum = 0;
    for (int at = 0; at < BUFFER_BYTES; at += Long.BYTES) {
      sum += buffer.getLong(at);
    }
    return sum;
  }

  private static long scanHeap(ByteBuffer buffer) {
    long sum = 0;
    for (int at = 0; at < BUFFER_BYTES; at += Long.BYTES) {
      sum ^= buffer.getLong(at);
    }
    return sum;
  }

  private static long probe(ByteBuffer buffer, int seed) {
    long sum = 0;
    int dice = seed;
    for (int i = 0; i < BUFFER_BYTES / Long.BYTES; i++) {
      dice = dice * 1_664_525 + 1_013_904_223;
      sum += buffer.getLong((dice >>> 4) & (BUFFER_BYTES - Long.BYTES));
    }
    return sum;
  }
}
