package shop;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Each commit is one open, one write of 100 bytes, one sync and one close. */
record Journal(Path folder) {
  void commit(int times) {
    for (int time = 0; time < times; time++) {
      try (FileOutputStream out = new FileOutputStream(folder.resolve("journal").toFile(), true)) {
        out.write(new byte[100]);
        out.getFD().sync();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
