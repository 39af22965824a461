package dev.iotrail.cli.internal.record;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** A pipe in a private folder, for what another process has to say and need not be stored. */
final class NamedPipe implements Closeable {
  private final Path folder;
  private final Path path;

  /** Holding both ends lets the reader open at once, and keeps it from an early end of file. */
  private final RandomAccessFile keeper;

  NamedPipe() throws IOException, InterruptedException {
    folder = Files.createTempDirectory("iotrail-").toAbsolutePath();
    path = folder.resolve("pipe");
    folder.toFile().deleteOnExit();
    path.toFile().deleteOnExit();
    if (new ProcessBuilder("mkfifo", path.toString()).start().waitFor() != 0) {
      throw new IOException("cannot make a named pipe in " + folder);
    }
    keeper = new RandomAccessFile(path.toFile(), "rw");
  }

  Path path() {
    return path;
  }

  InputStream openForReading() throws IOException {
    return new FileInputStream(path.toFile());
  }

  void write(String ascii) throws IOException {
    keeper.writeBytes(ascii);
  }

  /** From now on, the reader meets the end when the other writers have gone. */
  void letEnd() throws IOException {
    keeper.close();
  }

  @Override
  public void close() throws IOException {
    letEnd();
    Files.deleteIfExists(path);
    Files.deleteIfExists(folder);
  }
}
