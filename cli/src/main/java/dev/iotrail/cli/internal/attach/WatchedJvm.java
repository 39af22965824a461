package dev.iotrail.cli.internal.attach;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.launch.AgentFlag;
import dev.iotrail.cli.internal.launch.JniFlag;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.trace.internal.queue.RunWriters;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A trace of a running JVM, for a command that follows it. It is the JVM's own if there is one that
 * is quick to catch up with, and otherwise a temporary one that rolls.
 */
public final class WatchedJvm implements Closeable {
  private static final Path TMP = Path.of("/tmp");
  private static final String PREFIX = ".iotrail-live-";
  private static final String KEEP = "32m";
  private static final long MOST_CATCHING_UP = 64 << 20;
  private static final Duration UNTIL_CLOSED = Duration.ofDays(36_500);
  private static final long POLL_MILLIS = 25;
  private static final int POLLS_TO_STOP = 400;

  private final LinuxProcess target;
  private final Path trace;
  private final @Nullable AgentLink link;
  private final Console console;
  private int messagesTold;

  private WatchedJvm(LinuxProcess target, Path trace, @Nullable AgentLink link, Console console) {
    this.target = target;
    this.trace = trace;
    this.link = link;
    this.console = console;
  }

  public static WatchedJvm open(long pid, JniFlag jni, Console console)
      throws IOException, InterruptedException {
    LinuxProcess target = LinuxProcess.of(pid);
    for (Path queue : RunWriters.queuesOf(pid)) {
      Path run = RunWriters.runOf(queue);
      Path seen = target.sees(run) ? run : target.seen(run);
      long bytes = target.seen(queue).toFile().length();
      // Another command's trace would end with that command, and a full one has ended already.
      if (!run.toString().contains(PREFIX) && bytes < MOST_CATCHING_UP && RunWriters.grows(seen)) {
        return new WatchedJvm(target, seen, null, console);
      }
    }
    return attach(target, jni, console);
  }

  private static WatchedJvm attach(LinuxProcess target, JniFlag jni, Console console)
      throws IOException, InterruptedException {
    AttachChecks.requireAttachApi();
    AttachChecks.require(target);
    Path jar = AgentFlag.jar().toRealPath();
    if (!target.sees(jar)) {
      throw AttachChecks.refusal(target, "cannot see " + jar + "; run iotrail in its container");
    }
    Path folder = Files.createTempDirectory(target.sees(TMP) ? TMP : target.seen(TMP), PREFIX);
    WatchedJvm jvm = null;
    try {
      AgentFlag agent =
          new AgentFlag().with("output", TMP.resolve(folder.getFileName())).with("keep", KEEP);
      jni.addTo(agent);
      AgentLink link = new AgentLink(target, jar, UNTIL_CLOSED, agent.options());
      jvm = new WatchedJvm(target, folder, link, console);
      AgentLoader.load(target, jar, link.argument());
      if (!link.hasStarted()) {
        List<String> messages = link.messages();
        jvm.messagesTold = messages.size();
        throw Failure.of(
            messages.stream()
                .findFirst()
                .orElse("the agent did not start; process " + target.pid() + " printed the cause"));
      }
      jvm.tellMessages(link);
      return jvm;
    } catch (IOException | RuntimeException e) {
      if (jvm != null) {
        jvm.close();
      }
      delete(folder);
      throw e;
    }
  }

  public Path trace() {
    return trace;
  }

  /** Whether the trace began just now, for this command. */
  public boolean isTemporary() {
    return link != null;
  }

  public boolean isRecording() throws IOException {
    return link == null || link.isAgentRunning();
  }

  public boolean isAlive() {
    return target.isAlive();
  }

  private void tellMessages(AgentLink from) throws IOException {
    List<String> messages = from.messages();
    messages.subList(messagesTold, messages.size()).forEach(console::notice);
    messagesTold = messages.size();
  }

  @Override
  public void close() throws IOException {
    if (link == null) {
      return;
    }
    try (link) {
      link.requestStop();
      for (int poll = 0; poll < POLLS_TO_STOP && link.isAgentRunning(); poll++) {
        LockSupport.parkNanos(POLL_MILLIS * 1_000_000);
      }
      tellMessages(link);
    } finally {
      delete(trace);
    }
  }

  private static void delete(Path path) {
    File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
    for (File child : children == null ? new File[0] : children) {
      delete(child.toPath());
    }
    path.toFile().delete();
  }
}
