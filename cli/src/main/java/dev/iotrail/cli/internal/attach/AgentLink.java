package dev.iotrail.cli.internal.attach;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;

/**
 * The command's end of its link to the agent: a private folder in the target's {@code /tmp}.
 *
 * <p>We lock {@code request} for as long as we want the recording, and the agent locks {@code
 * report} for as long as it runs. The kernel drops a dead process's locks, so each side learns of
 * the other's end however it comes.
 */
final class AgentLink implements Closeable {
  private static final Path TMP = Path.of("/tmp");
  private static final int REPORT_BYTES = 16 * 1024;
  private static final String SAY = "say ";

  private final Path folder;
  private final FileChannel request;
  private final FileChannel report;

  AgentLink(LinuxProcess target, Path jar, Duration duration, String options) throws IOException {
    folder = Files.createTempDirectory(target.sees(TMP) ? TMP : target.seen(TMP), ".iotrail-");
    try {
      folder.toFile().deleteOnExit();
      request = create("request", (duration.toMillis() + "\n" + options).getBytes(UTF_8));
      // The space is set aside now, so that the agent can still report a full disk.
      report = create("report", new byte[REPORT_BYTES]);
      Files.createSymbolicLink(folder.resolve("agent.jar"), jar).toFile().deleteOnExit();
      request.lock();
    } catch (IOException e) {
      deleteFolder();
      throw e;
    }
  }

  /** What the agent is given to find us. */
  String argument() {
    return "@" + TMP.resolve(folder.getFileName());
  }

  boolean hasStarted() throws IOException {
    return lines().contains("started");
  }

  boolean hasFailed() throws IOException {
    return lines().contains("failed");
  }

  List<String> messages() throws IOException {
    return lines().stream()
        .filter(line -> line.startsWith(SAY))
        .map(line -> line.substring(SAY.length()))
        .toList();
  }

  boolean isAgentRunning() throws IOException {
    try (FileLock lock = report.tryLock()) {
      return lock == null;
    }
  }

  void requestStop() throws IOException {
    request.close();
  }

  @Override
  public void close() throws IOException {
    try (request;
        report) {
      deleteFolder();
    }
  }

  private FileChannel create(String name, byte[] content) throws IOException {
    Path file = Files.write(folder.resolve(name), content);
    file.toFile().deleteOnExit();
    return FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  private List<String> lines() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(REPORT_BYTES);
    report.read(bytes, 0);
    return new String(bytes.array(), UTF_8).replace("\0", "").lines().toList();
  }

  private void deleteFolder() throws IOException {
    for (String name : List.of("request", "report", "agent.jar")) {
      Files.deleteIfExists(folder.resolve(name));
    }
    Files.deleteIfExists(folder);
  }
}
