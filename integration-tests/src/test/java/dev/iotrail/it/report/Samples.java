package dev.iotrail.it.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small traces in text formats. */
final class Samples {
  static final String HOSTILE =
      "</script><img src=x onerror=document.title=1>{{script}}<!--\u001b[31m\n\u202e";

  /** {@link #HOSTILE} as it must be shown. */
  static final String HOSTILE_SHOWN =
      "</script><img src=x onerror=document.title=1>{{script}}<!--\\u001b[31m\\n\\u202e";

  private Samples() {}

  /**
   * 3,000 reads of a hot set, and a scan of 600 whose thread, file and context are {@code scanner}.
   * After each part of the scan, the hot set comes from a slow disk again.
   */
  static Path shop(Path folder, String scanner) throws IOException {
    StringBuilder csv =
        new StringBuilder("time_ns,thread,file,offset,length,duration_ns,device_bytes,context\n");
    Random random = new Random(1);
    Set<Integer> cached = new HashSet<>();
    long now = 0;
    for (int i = 0; i < 3600; i++) {
      csv.append(now).append(',');
      if (i % 600 < 500) {
        int block = random.nextInt(100);
        boolean cold = cached.add(block);
        long nanos = cold ? 8_000_000 : 9000;
        csv.append(
            "main,/data/hot,%d,4096,%d,%d,Shop.lookUp\n"
                .formatted(4096 * block, nanos, cold ? 4096 : 0));
        now += nanos + 1000;
      } else {
        cached.clear();
        csv.append(
            "\"%s\",\"/data/%1$s\",%d,32768,1420000,0,\"%1$s\"\n"
                .formatted(scanner, 32_768L * (i / 600 * 100 + i % 100)));
        now += 1_421_000;
      }
    }
    return Files.writeString(Files.createTempFile(folder, "shop", ".csv"), csv);
  }

  /** Ten passes over 100 keys. */
  static Path loop(Path folder) throws IOException {
    return Files.writeString(
        folder.resolve("loop.txt"),
        IntStream.range(0, 1000).mapToObj(i -> i % 100 + "\n").collect(Collectors.joining()));
  }

  /** One scan of each of the files f0, f1 and so on, which have this many blocks. */
  static Path scans(Path folder, int... blocks) throws IOException {
    StringBuilder csv = new StringBuilder("file,offset,length\n");
    for (int file = 0; file < blocks.length; file++) {
      csv.append("/data/f%d,0,%d\n".formatted(file, 4096L * blocks[file]));
    }
    return Files.writeString(Files.createTempFile(folder, "scans", ".csv"), csv);
  }

  static Path oneRead(Path folder) throws IOException {
    return Files.writeString(folder.resolve("one.csv"), "file,offset,length\na,0,1\n");
  }

  static Path onlyMapped(Path folder) throws IOException {
    return Files.writeString(
        folder.resolve("mapped.csv"), "op,file,offset,length\nmap,/data/index,0,8192\n");
  }
}
