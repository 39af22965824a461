package dev.iotrail.internal.workload.problem;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Resources of a jar, with the JDK's cache of open jars off, or on. */
final class JarPerResource implements Problem {
  private static final int ENTRIES = 1500;
  private static final int LOADS = 300;

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    try (ZipOutputStream jar =
        new ZipOutputStream(
            new BufferedOutputStream(Files.newOutputStream(folder.resolve("icons.jar"))))) {
      for (int i = 0; i < ENTRIES; i++) {
        jar.putNextEntry(new ZipEntry("icons/" + i));
        jar.write(i);
      }
    }
  }

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    long sum = 0;
    for (int i = 0; i < LOADS * scale; i++) {
      URLConnection resource = urlOf(folder, i).openConnection();
      resource.setUseCaches(false);
      try (InputStream in = resource.getInputStream()) {
        sum += in.read();
      }
    }
    return sum;
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    long sum = 0;
    for (int i = 0; i < LOADS * scale; i++) {
      URLConnection resource = urlOf(folder, i).openConnection();
      try (InputStream in = resource.getInputStream()) {
        sum += in.read();
      }
    }
    return sum;
  }

  private static URL urlOf(Path folder, int load) throws IOException {
    return URI.create("jar:" + folder.resolve("icons.jar").toUri() + "!/icons/" + load % ENTRIES)
        .toURL();
  }
}
