package dev.iotrail.internal.benchmark.steer;

import dev.iotrail.internal.workload.LuceneWorkload;
import dev.iotrail.internal.workload.Workloads;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;

/**
 * {@code WORK FOLDER}: does one piece of work, and prints the seconds that it took and the bytes
 * that the device read for it.
 */
public final class LiveProgram {
  static final String LARGE = "large";
  static final String HOT = "hot";
  static final int SCALE = 10;

  private static final int LOOK_UPS = 10_000;
  private static final int QUERIES = 3_000;
  private static final int SCAN_BUFFER = 64 << 10;
  private static final int HOT_READS_PER_SCAN_READ = 16;

  @SuppressWarnings("unused") // Keeps the compiler from dropping the work.
  private static volatile long sink;

  private LiveProgram() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[1]);
    // The agent rewrites the buffers' accessors at the first mapping, which is part of its start.
    try (FileChannel first = FileChannel.open(Files.write(folder.resolve("first"), new byte[1]))) {
      sink = first.map(FileChannel.MapMode.READ_ONLY, 0, 1).get();
    }
    long bytes = deviceBytes();
    long start = System.nanoTime();
    switch (args[0]) {
      case "look-ups" -> lookUp(folder.resolve(LARGE));
      case "scan" -> scan(folder.resolve(LARGE), null);
      case "hot-and-scan" -> scan(folder.resolve(LARGE), folder.resolve(HOT));
      case "queries" -> search(folder);
      default -> Workloads.main(new String[] {args[0], args[1], Integer.toString(SCALE), "run"});
    }
    System.out.println((System.nanoTime() - start) / 1e9 + " " + (deviceBytes() - bytes));
  }

  private static void lookUp(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer mapping = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      Random random = new Random(1);
      for (int i = 0; i < LOOK_UPS; i++) {
        sink = mapping.get(random.nextInt(mapping.limit()));
      }
    }
  }

  private static void scan(Path file, @Nullable Path hotFile) throws IOException {
    try (FileChannel channel = FileChannel.open(file);
        FileChannel hot = hotFile == null ? null : FileChannel.open(hotFile)) {
      ByteBuffer buffer = ByteBuffer.allocate(SCAN_BUFFER);
      Random random = new Random(1);
      while (channel.read(buffer.clear()) > 0) {
        for (int i = 0; hot != null && i < HOT_READS_PER_SCAN_READ; i++) {
          hot.read(buffer.clear().limit(Script.BLOCK), random.nextLong(hot.size()) & -Script.BLOCK);
        }
      }
    }
  }

  private static void search(Path index) throws IOException {
    try (Directory directory = FSDirectory.open(index);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      sink = LuceneWorkload.search(reader, 1, QUERIES);
    }
  }

  private static long deviceBytes() throws IOException {
    String counts = Files.readString(Path.of("/proc/self/io"));
    return Long.parseLong(counts.replaceFirst("(?s).*\nread_bytes: (\\d+).*", "$1"));
  }
}
