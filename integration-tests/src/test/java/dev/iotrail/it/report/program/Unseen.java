package dev.iotrail.it.report.program;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Programs whose I/O is not all reads and writes of files by Java. */
public final class Unseen {
  public static final int PAGES = 300;
  public static final int MISSING = 40;

  private Unseen() {}

  /** Takes what to do, and a folder. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path file = Path.of(args[1], "data");
    switch (args[0]) {
      case "mapped" -> touchPagesAndProbe(file);
      case "jar" -> readResources(file);
      case "child" ->
          new ProcessBuilder("dd", "if=/dev/zero", "of=" + file, "bs=1M", "count=20")
              .start()
              .waitFor();
      case "prints" -> {
        Files.writeString(file, "x");
        new FileOutputStream(FileDescriptor.out).write(new byte[20 << 20]);
      }
      default -> throw new IllegalArgumentException(args[0]);
    }
  }

  private static void touchPagesAndProbe(Path file) throws IOException {
    for (int i = 0; i < MISSING; i++) {
      System.out.print(Files.exists(Path.of(file + "." + i)) ? "found" : "");
    }
    Files.write(file, new byte[4096 * PAGES]);
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer map = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      for (int page = 0; page < PAGES; page++) {
        map.get(4096 * page);
      }
    }
  }

  private static void readResources(Path jar) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      for (int i = 0; i < 1500; i++) {
        out.putNextEntry(new ZipEntry("templates/page" + i));
      }
    }
    for (int i = 0; i < 300; i++) {
      URLConnection resource =
          URI.create("jar:" + jar.toUri() + "!/templates/page" + i).toURL().openConnection();
      resource.setUseCaches(false);
      resource.getInputStream().close();
    }
  }
}
