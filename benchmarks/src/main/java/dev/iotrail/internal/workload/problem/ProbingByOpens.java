package dev.iotrail.internal.workload.problem;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Themes that are looked for along a search path each time, or once each. */
final class ProbingByOpens implements Problem {
  private static final int PLACES = 20;
  private static final int THEMES = 30;
  private static final int REQUESTS = 450;

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    for (int place = 0; place < PLACES; place++) {
      Files.createDirectory(folder.resolve("place" + place));
    }
    Files.write(theme(folder, PLACES - 1, 0).toPath(), new byte[] {7});
  }

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    long sum = 0;
    for (int request = 0; request < REQUESTS * scale; request++) {
      for (int place = 0; place < PLACES; place++) {
        try (InputStream in = new FileInputStream(theme(folder, place, request))) {
          sum += in.read();
        } catch (FileNotFoundException notHere) {
          sum++;
        }
      }
    }
    return sum;
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    long sum = 0;
    Map<File, Boolean> exists = new HashMap<>();
    for (int request = 0; request < REQUESTS * scale; request++) {
      for (int place = 0; place < PLACES; place++) {
        File theme = theme(folder, place, request);
        sum +=
            exists.computeIfAbsent(theme, File::exists) ? Files.readAllBytes(theme.toPath())[0] : 1;
      }
    }
    return sum;
  }

  private static File theme(Path folder, int place, int request) {
    return folder.resolve("place" + place + "/theme" + request % THEMES).toFile();
  }
}
