package dev.iotrail.agent.internal.attach;

import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.options.OptionException;
import dev.iotrail.agent.internal.options.Options;
import dev.iotrail.agent.internal.thread.AgentThread;
import dev.iotrail.agent.internal.thread.OwnIo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A recording that {@code iotrail attach} asked for, which ends when that command does. */
public final class Attachment {
  private static final long POLL_NANOS = 50_000_000;
  private static final String STARTED = "started";
  private static final String FAILED = "failed";
  private static final String SAY = "say ";

  private final CommandLink link;

  private Attachment(CommandLink link) {
    this.link = link;
  }

  /** Called by the launcher, through reflection, with the command's private folder. */
  public static void start(String folderName, Instrumentation instrumentation) throws IOException {
    Path folder = Path.of(folderName);
    OwnIo.begin();
    try {
      new Attachment(new CommandLink(folder)).begin(instrumentation, folder);
    } finally {
      // Both sides hold the files open by now, so no crash can leave them behind.
      for (String name : List.of("request", "report", "agent.jar", "")) {
        folder.resolve(name).toFile().delete();
      }
      OwnIo.end();
    }
  }

  private void begin(Instrumentation instrumentation, Path folder) throws IOException {
    Consumer<String> command = line -> link.report(SAY + line);
    AttachedRun session = null;
    boolean watched = false;
    try {
      session = AttachedRun.of(Options.parse(link.options()), instrumentation, folder);
      if (session.start(command)) {
        link.report(STARTED);
        watchInBackground(session);
        watched = true;
      }
    } catch (OptionException e) {
      AgentLog.say(Messages.WRONG_OPTION, String.valueOf(e.getMessage()), command);
    } finally {
      if (!watched) {
        finish(session);
      }
    }
  }

  private void watchInBackground(AttachedRun session) {
    AgentThread.start("iotrail-attach", () -> watch(session));
  }

  private void watch(AttachedRun session) {
    long start = System.nanoTime();
    long nanos = TimeUnit.MILLISECONDS.toNanos(link.durationMillis());
    try {
      try {
        long left = nanos;
        while (left > 0 && session.isActive() && link.isWanted()) {
          LockSupport.parkNanos(Math.min(left, POLL_NANOS));
          left = nanos - (System.nanoTime() - start);
        }
      } finally {
        finish(session);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void finish(@Nullable AttachedRun session) throws IOException {
    try (link) {
      if (session != null) {
        session.remove();
      }
      if (session == null || session.hasFailed()) {
        link.report(FAILED);
      }
    }
  }
}
