package dev.iotrail.agent.internal.lifecycle;

import dev.iotrail.agent.internal.boot.AgentSingleton;
import dev.iotrail.agent.internal.boot.IsolatedLoader;
import dev.iotrail.agent.internal.cache.LiveCache;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.event.ConsumerPair;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.hook.HookException;
import dev.iotrail.agent.internal.hook.HookSettings;
import dev.iotrail.agent.internal.hook.Hooks;
import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.options.OptionException;
import dev.iotrail.agent.internal.options.Options;
import dev.iotrail.agent.internal.options.RecordOptions;
import dev.iotrail.agent.internal.options.SteerOptions;
import dev.iotrail.agent.internal.record.Recorder;
import dev.iotrail.agent.internal.record.RunFolder;
import dev.iotrail.agent.internal.steer.LiveSteering;
import dev.iotrail.agent.internal.thread.AgentThread;
import dev.iotrail.agent.internal.thread.OwnIo;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the agent, from its start to the JVM's exit, a detach or a fault. */
public final class Session {
  private static final long EXIT_WAIT_SECONDS = 10;

  private final Options options;
  private final Instrumentation instrumentation;
  private final boolean attached;
  private final @Nullable Path privateFolder;
  private final IsolatedLoader loader = (IsolatedLoader) Session.class.getClassLoader();

  private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
  private final AtomicBoolean ending = new AtomicBoolean();
  private final CountDownLatch ended = new CountDownLatch(1);
  private boolean tenant;
  private volatile @Nullable Hooks hooks;
  private volatile @Nullable Recorder recorder;
  private volatile @Nullable LiveCache cache;
  private volatile @Nullable LiveSteering steering;

  /** The self-test works inside {@code privateFolder}, or in a new temporary folder if null. */
  public Session(
      Options options,
      Instrumentation instrumentation,
      boolean attached,
      @Nullable Path privateFolder) {
    if (attached && options.cache() != null) {
      throw new OptionException("mode must be record or steer in a JVM that is already running");
    }
    this.privateFolder = privateFolder;
    this.options = options;
    this.attached = attached;
    this.instrumentation = instrumentation;
  }

  /**
   * Starts the agent, or says why not and returns false.
   *
   * @param listener takes this run's messages in place of standard error
   * @throws OptionException if an option turns out to be wrong
   */
  public synchronized boolean start(@Nullable Consumer<String> listener) {
    if (!AgentSingleton.take(new AtExit())) {
      AgentLog.say(Messages.ALREADY_RUNNING, "it keeps its first options", listener);
      return false;
    }
    tenant = true;
    AgentLog.divert(listener);
    try {
      ExitHook.ensureRegistered();
      install();
      return true;
    } catch (OptionException e) {
      remove();
      throw e;
    } catch (Throwable e) {
      fault.compareAndSet(null, e);
      remove();
      return false;
    }
  }

  private void install() throws AgentFailure {
    RecordOptions recording = options.recording();
    List<Path> ownPaths = new ArrayList<>(List.of(loader.jar().toPath()));
    Consumer<Throwable> onFault = new OnFault();
    LiveCache live =
        options.cache() == null ? null : new LiveCache(options.cache(), recording != null);
    cache = live;
    SteerOptions steer = options.steering();
    LiveSteering steered = steer == null ? null : new LiveSteering(steer);
    steering = steered;
    EventConsumer first =
        live != null ? live.consumer() : steered != null ? steered.consumer() : null;
    EventConsumer trial =
        live != null ? live.forSelfTest() : steered != null ? steered.forSelfTest() : null;
    Contexts contexts = new Contexts(options.depth(), options.stacks());
    Recorder sink = null;
    if (recording != null) {
      ownPaths.add(recording.output());
      RunFolder folder = new RunFolder(recording, Instant.now(), loader.classesLoaded());
      sink = new Recorder(folder, recording, onFault);
      recorder = sink;
    }
    if (privateFolder != null) {
      ownPaths.add(privateFolder);
    }
    EventDispatcher events = new EventDispatcher(consumer(first, sink), contexts, onFault);
    Path testFolder =
        SelfTestFolder.create(privateFolder, recording == null ? null : recording.output());
    try {
      hooks =
          Hooks.install(
              instrumentation,
              new HookSettings(
                  options.includes(),
                  options.excludes(),
                  ownPaths,
                  attached,
                  recording != null ? recording.sources() : steer != null ? steer.sources() : null,
                  events,
                  trial,
                  testFolder));
      if (options.nativeIo()) {
        hookLibraries(testFolder);
      }
    } catch (HookException e) {
      throw new AgentFailure(Messages.CANNOT_HOOK, String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException e) {
      throw new OptionException(String.valueOf(e.getMessage()));
    } finally {
      OwnIo.begin();
      SelfTestFolder.delete(testFolder);
      OwnIo.end();
    }
    if (sink != null && hooks != null) {
      OwnIo.begin();
      try {
        sink.start(hooks.newObserver(attached));
      } finally {
        OwnIo.end();
      }
    }
    if (live != null) {
      live.start();
    }
    if (steered != null && hooks != null) {
      steered.start(hooks.upkeep(), onFault);
    }
  }

  private void hookLibraries(Path folder) throws AgentFailure {
    RecordOptions recording = options.recording();
    OwnIo.begin();
    try {
      Objects.requireNonNull(hooks)
          .hookLibraries(loader.jar(), folder, recording != null && recording.lossless());
    } finally {
      OwnIo.end();
    }
  }

  private static EventConsumer consumer(
      @Nullable EventConsumer first, @Nullable Recorder recorder) {
    if (first == null) {
      return Objects.requireNonNull(recorder);
    }
    return recorder == null ? first : new ConsumerPair(first, recorder);
  }

  /** Whether anything is still being recorded, cached or steered. */
  public boolean isActive() {
    Recorder current = recorder;
    return !ending.get() && (current == null || !current.isFull() || steering != null);
  }

  public boolean hasFailed() {
    return fault.get() != null;
  }

  /**
   * Ends the run and leaves the JVM as it was. Not for a thread that is inside a hook. With a
   * cache, the JDK's classes are restored only once the reads under way have returned.
   */
  public synchronized void remove() {
    if (!tenant) {
      return;
    }
    tenant = false;
    try {
      end();
    } finally {
      uninstall();
      releaseJar();
      AgentSingleton.release();
    }
  }

  private void uninstall() {
    Hooks installed = hooks;
    LiveCache live = cache;
    try {
      if (live != null) {
        live.release();
      }
      LiveSteering steered = steering;
      if (steered != null) {
        steered.release();
      }
      if (installed != null) {
        installed.uninstall();
      }
    } catch (Throwable e) {
      // The hooks have stopped, so those that stay only pass their calls on.
      if (fault.compareAndSet(null, e)) {
        AgentFailure.announce(e);
      }
    }
  }

  /** Stops the hooks and closes the trace, or waits for the thread that is doing so. */
  private void end() {
    if (ending.getAndSet(true)) {
      awaitEnd();
      return;
    }
    try {
      stopServing();
      Recorder current = recorder;
      boolean closed = current == null || current.finish(fault.get() == null);
      sayLastWord(closed);
    } finally {
      ended.countDown();
    }
  }

  /** A fault here must not cost the trace its last events. */
  private void stopServing() {
    try {
      LiveSteering steered = steering;
      if (steered != null) {
        steered.stop();
      }
      Hooks installed = hooks;
      if (installed != null) {
        installed.stop();
      }
      LiveCache live = cache;
      if (live != null) {
        live.finishStats();
      }
    } catch (Throwable e) {
      fault.compareAndSet(null, e);
    }
  }

  private void sayLastWord(boolean closed) {
    Throwable reason = fault.get();
    Recorder current = recorder;
    if (reason != null) {
      AgentFailure.announce(reason);
    } else if (!closed) {
      AgentLog.say(Messages.WRITER_STUCK, "it made no progress for 5 seconds");
    } else if (current != null && current.lostEvents() > 0 && !current.isFull()) {
      AgentLog.say(Messages.EVENTS_LOST, current.lostEvents() + " of them, as the trace also says");
    }
  }

  private void awaitEnd() {
    boolean interrupted = Thread.interrupted();
    try {
      ended.await(EXIT_WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void releaseJar() {
    try {
      loader.releaseJar();
    } catch (IOException e) {
      // The jar was only read, so nothing is lost.
    }
  }

  // Classes rather than lambdas, since linking the first lambda would delay main by 20 ms.

  private final class AtExit implements Runnable {
    @Override
    public void run() {
      OwnIo.begin();
      end();
    }
  }

  /** Runs wherever the fault happened, perhaps under the JDK's locks, so it only hands over. */
  private final class OnFault implements Consumer<Throwable>, Runnable {
    @Override
    public void accept(Throwable reason) {
      try {
        if (fault.compareAndSet(null, reason) && !ending.get()) {
          AgentThread.start("iotrail-stop", this);
        }
      } catch (Throwable noThread) {
        // The fault is noted, and is announced at exit.
      }
    }

    @Override
    public void run() {
      remove();
    }
  }
}
