package dev.iotrail.it.cache.program;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;

/** Another process, without the agent, that changes and locks files on request. */
public final class Outsider implements AutoCloseable {
  private final Process process;
  private final PrintStream requests;
  private final BufferedReader answers;

  Outsider() throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xint",
                "-cp",
                System.getProperty("java.class.path"),
                Outsider.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    requests = new PrintStream(process.getOutputStream(), true);
    answers = process.inputReader();
  }

  /** Overwrites the file with {@link Sample#bytes}, and puts its modification time back. */
  void rewrite(Path file, int seed) throws IOException {
    ask("rewrite " + file + " " + seed);
  }

  void append(Path file, int value) throws IOException {
    ask("append " + file + " " + value);
  }

  /** Adds one to the file's first {@code long}, under a lock. */
  void increment(Path file) throws IOException {
    ask("increment " + file);
  }

  boolean canLock(Path file) throws IOException {
    return Boolean.parseBoolean(ask("try " + file));
  }

  private String ask(String request) throws IOException {
    requests.println(request);
    String answer = answers.readLine();
    Expect.equal("an answer to " + request, answer != null, true);
    return answer;
  }

  @Override
  public void close() throws InterruptedException {
    requests.close();
    process.waitFor();
  }

  public static void main(String[] args) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      System.out.println(serve(line.split(" ")));
    }
  }

  private static boolean serve(String[] words) throws IOException {
    Path path = Path.of(words[1]);
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      switch (words[0]) {
        case "rewrite" -> {
          FileTime modified = Files.getLastModifiedTime(path);
          file.write(Sample.bytes(Integer.parseInt(words[2]), (int) file.length()));
          Files.setLastModifiedTime(path, modified);
        }
        case "append" -> {
          file.seek(file.length());
          file.write(Integer.parseInt(words[2]));
        }
        case "increment" -> {
          FileLock lock = file.getChannel().lock();
          long count = file.readLong();
          file.seek(0);
          file.writeLong(count + 1);
          lock.release();
        }
        default -> {
          return file.getChannel().tryLock() != null;
        }
      }
      return true;
    }
  }
}
