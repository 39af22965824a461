package dev.iotrail.agent.internal.attach;

import dev.iotrail.agent.internal.event.SharedEvents;
import dev.iotrail.agent.internal.lifecycle.Session;
import dev.iotrail.agent.internal.options.Options;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.function.Consumer;

/** What an attach starts: the agent itself, or a recording beside an agent that was there. */
interface AttachedRun {
  static AttachedRun of(Options options, Instrumentation instrumentation, Path privateFolder) {
    SharedEvents running = SharedEvents.running();
    return running != null
            && options.cache() == null
            && options.steering() == null
            && options.recording() != null
        ? new JoinedRecording(running, options, options.recording())
        : new OwnSession(new Session(options, instrumentation, true, privateFolder));
  }

  /** Starts, or tells the command why not and returns false. */
  boolean start(Consumer<String> command);

  boolean isActive();

  boolean hasFailed();

  /** Ends it, and leaves the JVM as it was. */
  void remove();

  /** The whole agent. */
  record OwnSession(Session session) implements AttachedRun {
    @Override
    public boolean start(Consumer<String> command) {
      return session.start(command);
    }

    @Override
    public boolean isActive() {
      return session.isActive();
    }

    @Override
    public boolean hasFailed() {
      return session.hasFailed();
    }

    @Override
    public void remove() {
      session.remove();
    }
  }
}
