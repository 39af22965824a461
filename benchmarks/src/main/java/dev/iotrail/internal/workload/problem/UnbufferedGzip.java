package dev.iotrail.internal.workload.problem;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** A compressor straight on a file, or on a buffer. */
final class UnbufferedGzip implements Problem {
  private static final int PHOTOS = 5;

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    byte[] photo = TestFiles.noise(1 << 20);
    File file = folder.resolve("photos.gz").toFile();
    try (OutputStream out = new GZIPOutputStream(new FileOutputStream(file))) {
      for (int i = 0; i < PHOTOS * scale; i++) {
        out.write(photo);
      }
    }
    return file.length();
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    byte[] photo = TestFiles.noise(1 << 20);
    File file = folder.resolve("photos.gz").toFile();
    try (OutputStream out =
        new GZIPOutputStream(new BufferedOutputStream(new FileOutputStream(file)))) {
      for (int i = 0; i < PHOTOS * scale; i++) {
        out.write(photo);
      }
    }
    return file.length();
  }
}
