package dev.iotrail.spark;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Writes text traces, in the format and with the compression that their names ask for. */
final class Keys {
  private Keys() {}

  static void write(Path file, int count) throws IOException {
    Files.createDirectories(file.getParent());
    boolean csv = file.toString().contains(".csv");
    Random random = new Random(count);
    StringBuilder text = new StringBuilder(csv ? "file,offset,length\n" : "");
    for (int i = 0; i < count; i++) {
      int key = i % 3 == 0 ? 1000 + i / 3 % 200 : random.nextInt(1 + random.nextInt(500));
      text.append(csv ? "/db," + 4096 * key + ",4096" : key).append('\n');
    }
    try (OutputStream out = open(file)) {
      out.write(text.toString().getBytes(US_ASCII));
    }
  }

  private static OutputStream open(Path file) throws IOException {
    OutputStream out = Files.newOutputStream(file);
    if (file.toString().endsWith(".xz")) {
      return new XZOutputStream(out, new LZMA2Options(0));
    }
    return file.toString().endsWith(".zst") ? new ZstdOutputStream(out) : out;
  }
}
