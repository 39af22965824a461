package dev.iotrail.cli.internal.live;

import dev.iotrail.cli.internal.attach.WatchedJvm;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.console.Signals;
import dev.iotrail.cli.internal.launch.JniFlag;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.stream.TraceLoader;
import dev.iotrail.trace.internal.queue.TraceFollower;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code top} or {@code metrics} watches, until the user stops it. */
final class LiveTarget implements Closeable {
  static final String HELP =
      "A JVM's process id, or a recording's folder, which may still be growing.";

  private final String name;
  private final JniFlag jni;
  private final Console console;
  private final Signals signals;
  private @Nullable WatchedJvm jvm;
  private @Nullable TraceFollower follower;
  private volatile boolean stopped;

  /** A signal no longer ends the command at once, so that it can leave everything as it was. */
  LiveTarget(String name, JniFlag jni, Console console) {
    TraceLoader.groups(List.of(name), false);
    this.name = name;
    this.jni = jni;
    this.console = console;
    if (jni.isSet() && !isProcess()) {
      throw Failure.usage("--jni needs a process id; a trace has only what was recorded");
    }
    signals = new Signals(List.of("INT", "TERM", "HUP"), signal -> stop());
  }

  boolean isProcess() {
    return name.matches("[1-9]\\d{0,8}");
  }

  String title() {
    return isProcess() ? "process " + name : name;
  }

  /** Whether the trace is one that began with this command. */
  boolean isTemporary() {
    return jvm != null && jvm.isTemporary();
  }

  /** Follows the trace from its end or from its oldest event. A temporary one is followed whole. */
  TraceFollower follow(boolean fromEnd) throws IOException, InterruptedException {
    jvm = isProcess() ? WatchedJvm.open(Long.parseLong(name), jni, console) : null;
    Path trace = jvm == null ? Path.of(name) : jvm.trace();
    if (jvm != null && jvm.isTemporary()) {
      while (!stopped && jvm.isRecording() && !TraceFollower.hasBegun(trace)) {
        Thread.sleep(TraceFollower.POLL_MILLIS);
      }
      if (!stopped && !TraceFollower.hasBegun(trace)) {
        throw Failure.of("the recording of " + title() + " ended before it began");
      }
    }
    follower =
        fromEnd && !isTemporary() ? TraceFollower.openAtEnd(trace) : TraceFollower.open(trace);
    return follower;
  }

  void stop() {
    stopped = true;
  }

  boolean isStopped() {
    return stopped;
  }

  /** Says why a process's trace has ended, if it has, and returns the exit status. */
  int statusAtEnd() throws InterruptedException {
    if (jvm == null || follower == null || !follower.hasEnded()) {
      return 0;
    }
    // The trace is closed a moment before the process is gone.
    for (int poll = 0; poll < 100 && jvm.isAlive(); poll++) {
      Thread.sleep(TraceFollower.POLL_MILLIS);
    }
    boolean alive = jvm.isAlive();
    console.notice(
        alive
            ? "the recording of " + title() + " has ended; run this again to go on"
            : title() + " has ended");
    return alive ? 1 : 0;
  }

  @Override
  public void close() throws IOException {
    WatchedJvm watched = jvm;
    TraceFollower trace = follower;
    try (signals;
        watched;
        trace) {
      if (trace != null) {
        trace.warnings().forEach(console::notice);
      }
    }
  }
}
