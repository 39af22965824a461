package dev.iotrail.agent.internal.attach;

import dev.iotrail.agent.internal.boot.IsolatedLoader;
import dev.iotrail.agent.internal.descriptor.PathFilter;
import dev.iotrail.agent.internal.event.EventListener;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.SharedEvents;
import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.options.Options;
import dev.iotrail.agent.internal.options.RecordOptions;
import dev.iotrail.agent.internal.record.CacheTotals;
import dev.iotrail.agent.internal.record.Recorder;
import dev.iotrail.agent.internal.record.RunFolder;
import dev.iotrail.agent.internal.record.RunNotes;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.Version;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A second recording, fed by the hooks of an agent that is already running. Nothing that goes wrong
 * with its trace stops that agent.
 */
final class JoinedRecording implements AttachedRun, EventListener, Recorder.Observer {
  private static final long PERIOD_NANOS = 1_000_000_000L;

  private final SharedEvents host;
  private final @Nullable PathFilter filter;
  private final RunFolder folder;
  private final Recorder recorder;
  private volatile @Nullable Throwable fault;
  private volatile boolean ended;
  private Consumer<String> command = line -> {};
  private long nextNote;

  JoinedRecording(SharedEvents host, Options options, RecordOptions recording) {
    this.host = host;
    boolean narrows = !options.includes().isEmpty() || !options.excludes().isEmpty();
    filter = narrows ? PathFilter.of(options.includes(), options.excludes(), List.of()) : null;
    IsolatedLoader loader = (IsolatedLoader) JoinedRecording.class.getClassLoader();
    folder = new RunFolder(recording, Instant.now(), loader.classesLoaded());
    recorder = new Recorder(folder, recording, reason -> fault = reason);
  }

  @Override
  public boolean start(Consumer<String> command) {
    this.command = command;
    folder.divertMessages(command);
    recorder.start(this);
    host.add(this);
    AgentLog.say(
        Messages.ALREADY_RUNNING,
        "this recording has only the files and operations that it watches",
        command);
    return true;
  }

  @Override
  public void after(FileEvent event) {
    if (filter == null || filter.accepts(event.file.path(), event.file.path())) {
      recorder.after(event);
    }
  }

  @Override
  public void lost(long events) {
    recorder.missed(events, 0, 0);
  }

  /** It has no samples, since what the hooks leave out is counted in the first recording alone. */
  @Override
  public void observe(RunNotes notes, long timeNanos, boolean last) throws IOException {
    if (last || timeNanos >= nextNote) {
      nextNote = timeNanos + PERIOD_NANOS;
      notes.property(RunFacts.AGENT_VERSION, Version.full());
      notes.property(RunFacts.JAVA_VERSION, Runtime.version().toString());
      notes.property(RunFacts.MAPPED, host.mappedStatus);
      notes.property(RunFacts.METADATA, Boolean.toString(host.hasMetadata));
      notes.property(RunFacts.ELAPSED, Long.toString(timeNanos));
      CacheTotals.writeTo(notes);
    }
  }

  @Override
  public boolean isActive() {
    return !ended && fault == null && host.events.isActive() && !recorder.isFull();
  }

  @Override
  public boolean hasFailed() {
    return fault != null;
  }

  @Override
  public void ended() {
    remove();
  }

  @Override
  public synchronized void remove() {
    if (ended) {
      return;
    }
    ended = true;
    host.remove(this);
    boolean closed = recorder.finish(fault == null);
    Throwable reason = fault;
    if (reason != null) {
      String cause = reason instanceof AgentFailure failure ? failure.detail() : reason.toString();
      AgentLog.say(
          Messages.ALREADY_RUNNING, "it goes on, but this recording has failed: " + cause, command);
    } else if (!closed) {
      AgentLog.say(Messages.WRITER_STUCK, "it made no progress for 5 seconds", command);
    }
  }
}
