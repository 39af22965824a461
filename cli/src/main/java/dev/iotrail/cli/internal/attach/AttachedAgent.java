package dev.iotrail.cli.internal.attach;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.console.Signals;
import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** One run of the agent in a running JVM, from loading it until it has left. */
final class AttachedAgent {
  private static final long POLL_MILLIS = 25;
  private static final Duration TIME_TO_STOP = Duration.ofSeconds(60);

  private final LinuxProcess target;
  private final Duration duration;
  private final Console console;
  private final CountDownLatch signalled = new CountDownLatch(1);

  AttachedAgent(LinuxProcess target, Duration duration, Console console) {
    this.target = target;
    this.duration = duration;
    this.console = console;
  }

  /** Returns false if the agent turned itself off midway, and has said why. */
  boolean run(Path jar, String options, String notice) throws IOException, InterruptedException {
    try (AgentLink link = new AgentLink(target, jar, duration, options)) {
      AgentLoader.load(target, jar, link.argument());
      if (!link.hasStarted()) {
        throw Failure.of(
            link.messages().stream()
                .findFirst()
                .orElse("the agent did not start; process " + target.pid() + " printed the cause"));
      }
      Signals signals = new Signals(List.of("INT", "TERM", "HUP"), name -> signalled.countDown());
      try (signals) {
        console.notice(notice);
        awaitTimeOrSignal(link);
      }
      link.requestStop();
      awaitStop(link);
      link.messages().forEach(console::notice);
      if (!target.isAlive()) {
        console.notice("process " + target.pid() + " has ended");
      }
      return !link.hasFailed();
    }
  }

  private void awaitTimeOrSignal(AgentLink link) throws IOException, InterruptedException {
    Instant end = Instant.now().plus(duration);
    while (link.isAgentRunning() && Instant.now().isBefore(end)) {
      if (signalled.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        return;
      }
    }
  }

  private void awaitStop(AgentLink link) throws IOException, InterruptedException {
    Instant end = Instant.now().plus(TIME_TO_STOP);
    while (link.isAgentRunning()) {
      if (Instant.now().isAfter(end)) {
        throw AttachChecks.refusal(
            target, "does not answer; the agent will stop as soon as it runs again");
      }
      Thread.sleep(POLL_MILLIS);
    }
  }
}
