package dev.iotrail.agent.internal.attach;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The agent's end of its link to {@code iotrail attach}: two files in a private folder.
 *
 * <p>The command holds a lock on {@code request} for as long as it wants the recording, and the
 * agent holds one on {@code report} for as long as it runs. The kernel drops a dead process's
 * locks, so each side learns of the other's end however it comes.
 */
final class CommandLink implements Closeable {
  private final RandomAccessFile request;
  private final RandomAccessFile report;
  private final long durationMillis;
  private final String options;

  /** The request is a line with the duration in milliseconds, and then the agent's options. */
  CommandLink(Path folder) throws IOException {
    String text = Files.readString(folder.resolve("request"));
    int lineEnd = text.indexOf('\n');
    durationMillis = Long.parseLong(text.substring(0, lineEnd));
    options = text.substring(lineEnd + 1);
    request = new RandomAccessFile(folder.resolve("request").toFile(), "rw");
    report = new RandomAccessFile(folder.resolve("report").toFile(), "rw");
    if (report.getChannel().tryLock() == null) {
      close();
      throw new IOException("another process holds " + folder);
    }
  }

  long durationMillis() {
    return durationMillis;
  }

  String options() {
    return options;
  }

  boolean isWanted() throws IOException {
    return request.getChannel().tryLock() == null;
  }

  /** Adds a line to the report, whose space the command has set aside in case the disk fills. */
  synchronized void report(String line) {
    try {
      report.write((line + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      // There is no other way to reach the command, and the host's output is not ours to use.
    }
  }

  @Override
  public synchronized void close() throws IOException {
    try (report) {
      request.close();
    }
  }
}
