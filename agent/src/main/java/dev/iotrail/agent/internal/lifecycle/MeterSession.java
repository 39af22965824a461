package dev.iotrail.agent.internal.lifecycle;

import dev.iotrail.agent.internal.boot.AgentSingleton;
import dev.iotrail.agent.internal.boot.IsolatedLoader;
import dev.iotrail.agent.internal.boot.Meter;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.context.StackMode;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.Needs;
import dev.iotrail.agent.internal.event.SharedEvents;
import dev.iotrail.agent.internal.hook.HookException;
import dev.iotrail.agent.internal.hook.HookSettings;
import dev.iotrail.agent.internal.hook.Hooks;
import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.meter.CallMeter;
import dev.iotrail.agent.internal.options.SourceOptions;
import dev.iotrail.agent.internal.thread.OwnIo;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A run of the agent that only serves meters. It writes nothing, and lasts until the JVM exits. */
public final class MeterSession implements EventConsumer {
  private static final int DEPTH = 128;

  /** So that no stack is walked while nothing is measured. */
  private static final Needs NOTHING = new Needs(true, false, false);

  /** How often a mapped page is seen depends on the clock, so no test could rely on it. */
  private static final SourceOptions SOURCES = new SourceOptions(false, 0, true);

  private static volatile @Nullable Hooks hooks;
  private static volatile String fault = "";

  private MeterSession() {}

  /** Called by the launcher, through reflection and one at a time. */
  public static Meter start(Supplier<Instrumentation> instrumentation, boolean allThreads) {
    if (SharedEvents.running() == null && AgentSingleton.take(MeterSession::stop)) {
      try {
        ExitHook.ensureRegistered();
        hooks = install(instrumentation.get());
      } catch (HookException | AgentFailure e) {
        throw new IllegalStateException("the iotrail agent cannot start: " + e.getMessage(), e);
      } finally {
        if (hooks == null) {
          AgentSingleton.release();
        }
      }
    }
    SharedEvents shared = SharedEvents.running();
    if (shared == null) {
      throw new IllegalStateException("the iotrail agent in this JVM has stopped" + fault);
    }
    return CallMeter.start(shared, allThreads);
  }

  private static Hooks install(Instrumentation instrumentation) throws HookException, AgentFailure {
    Path jar = ((IsolatedLoader) MeterSession.class.getClassLoader()).jar().toPath();
    EventDispatcher events =
        new EventDispatcher(
            new MeterSession(),
            new Contexts(DEPTH, StackMode.BACKTRACE),
            reason -> fault = ": " + reason);
    Path folder = SelfTestFolder.create(null, null);
    try {
      return Hooks.install(
          instrumentation,
          new HookSettings(
              List.of(), List.of(), List.of(jar), true, SOURCES, events, null, folder));
    } finally {
      OwnIo.begin();
      SelfTestFolder.delete(folder);
      OwnIo.end();
    }
  }

  private static void stop() {
    OwnIo.begin();
    Hooks installed = hooks;
    if (installed != null) {
      installed.stop();
    }
  }

  @Override
  public Needs needs() {
    return NOTHING;
  }

  @Override
  public void after(FileEvent event) {}
}
