package dev.iotrail.it.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;

/** A child process that a test talks to while it runs. Closing kills it. */
public final class Running implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Process process;
  private final Path out;
  private final Path err;
  private int linesRead;

  public Running(Path folder, List<String> command) throws IOException {
    out = Files.createTempFile("running", ".out");
    err = Files.createTempFile("running", ".err");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Sends a line, and returns the next line of output. */
  public String ask(String line) throws Exception {
    tell(line);
    return nextLine();
  }

  public void tell(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  public String nextLine() throws Exception {
    awaitWhileAlive(() -> text(out).chars().filter(letter -> letter == '\n').count() > linesRead);
    return text(out).lines().toList().get(linesRead++);
  }

  public void awaitMessage(String part) throws Exception {
    awaitWhileAlive(() -> text(err).contains(part));
  }

  public String messages() throws IOException {
    return text(err);
  }

  public void signal(String name) {
    Child.run(new ProcessBuilder("sh", "-c", "kill -s " + name + " " + pid())).succeeded();
  }

  /** Closes its input and waits for its end. */
  public Outcome end() throws Exception {
    process.getOutputStream().close();
    return outcome();
  }

  public Outcome outcome() throws Exception {
    await(() -> !process.isAlive());
    return new Outcome(process.exitValue(), text(out), text(err));
  }

  public static void await(Callable<Boolean> condition) throws Exception {
    Instant end = Instant.now().plus(PATIENCE);
    while (!condition.call()) {
      assertThat(Instant.now()).as("the end of a wait").isBefore(end);
      Thread.sleep(20);
    }
  }

  private void awaitWhileAlive(Callable<Boolean> condition) throws Exception {
    await(() -> !process.isAlive() || condition.call());
    assertThat(condition.call()).as("it ended with:%n%s%s", text(out), text(err)).isTrue();
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.delete(out);
    Files.delete(err);
  }
}
