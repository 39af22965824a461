package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.context.SubmittedTask;
import dev.iotrail.agent.internal.descriptor.PathFilter;
import dev.iotrail.agent.internal.event.ConsumerPair;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.SharedEvents;
import dev.iotrail.agent.internal.jni.NativeSource;
import dev.iotrail.agent.internal.mapped.MappedAccess;
import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.process.RunObserver;
import dev.iotrail.agent.internal.record.Recorder;
import dev.iotrail.agent.internal.thread.OwnIo;
import dev.iotrail.agent.internal.weave.Weaver;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The hooks in the JDK's file classes and in JNI libraries, from installation to removal. */
public final class Hooks {
  private static final List<String> OPENED_PACKAGES =
      List.of(
          "java.io",
          "java.lang",
          "java.lang.invoke",
          "jdk.internal.loader",
          "jdk.internal.misc",
          "sun.nio.ch",
          "sun.nio.fs");

  private final Weaver weaver;
  private final HookState state;
  private final SharedEvents shared;
  private volatile @Nullable NativeSource libraries;

  private Hooks(Weaver weaver, HookState state) {
    this.weaver = weaver;
    this.state = state;
    this.shared =
        SharedEvents.offer(
            state.events,
            state.files.filter.acceptsClassLoading(),
            state.metadata,
            state.mappings == null ? "false" : state.mappings.status());
  }

  /**
   * Rewrites the JDK's classes and tests the result.
   *
   * @throws IllegalArgumentException if an include or exclude is malformed
   * @throws HookException if this JVM cannot be hooked; its classes are then as they were
   */
  public static Hooks install(Instrumentation instrumentation, HookSettings settings)
      throws HookException {
    if (!"Linux".equals(System.getProperty("os.name"))) {
      throw new HookException("only Linux is supported, not " + System.getProperty("os.name"));
    }
    openJdk(instrumentation);
    PathFilter filter;
    try {
      filter = PathFilter.of(settings.includes(), settings.excludes(), settings.ownPaths());
    } catch (LinkageError e) {
      throw unsupported(e);
    }
    int[] own = OwnIo.depth();
    int ownDepth = own[0];
    own[0] = 0;
    try {
      Weaver weaver =
          new Weaver(
              instrumentation,
              HookSites.all(settings.events().needs, settings.sources()),
              settings.sources() == null ? null : HookSites.accessors(),
              MethodHandles.lookup());
      if (weaver.isConnected()) {
        throw new HookException("the hooks of another iotrail agent are still in place");
      }
      HookState state = new HookState(weaver, filter, settings.events(), settings.sources());
      connect(weaver, state, settings);
      return new Hooks(weaver, state);
    } catch (IOException e) {
      throw new HookException("the self-test cannot use " + settings.testFolder() + ": " + e, e);
    } catch (ReflectiveOperationException
        | UnmodifiableClassException
        | RuntimeException
        | LinkageError e) {
      throw unsupported(e);
    } finally {
      own[0] = ownDepth;
    }
  }

  /** Adds the file calls of JNI libraries. See {@link NativeSource#start}. */
  public void hookLibraries(File jar, Path folder, boolean lossless) throws AgentFailure {
    libraries =
        NativeSource.start(jar, folder, state.events, state.files, state.mappings, lossless);
  }

  /** What gathers the rest of a trace, beside its events. Only if one is recorded. */
  public Recorder.Observer newObserver(boolean attached) {
    return new RunObserver(
        state.events,
        state.files,
        Objects.requireNonNull(state.mappings),
        state.metadata,
        attached);
  }

  /** What one of the agent's threads must run often, and before it acts on the events so far. */
  public Runnable upkeep() {
    MappedAccess access = Objects.requireNonNull(state.mappings).access;
    return () -> {
      access.tick();
      NativeSource source = libraries;
      if (source != null) {
        source.sendWaiting();
      }
    };
  }

  /** Stops watching at once, but leaves the classes rewritten. Cheap, and enough at exit. */
  public void stop() {
    try {
      NativeSource source = libraries;
      if (source != null) {
        source.stop();
      }
      state.listings.finish();
    } finally {
      state.events.stop();
      state.events.device.close();
      shared.end();
    }
  }

  /**
   * Stops, restores the JDK's classes and drops every reference from them to the agent. With a
   * cache, it first waits for the reads under way, so it needs a thread that nobody waits for.
   */
  public void uninstall() {
    stop();
    NativeSource source = libraries;
    if (source != null) {
      source.uninstall();
    }
    state.files.settleOffsets();
    try {
      weaver.restore();
    } catch (ReflectiveOperationException | UnmodifiableClassException e) {
      throw new IllegalStateException("cannot restore the JDK's classes", e);
    }
  }

  private static HookException unsupported(Throwable failure) {
    Throwable cause = failure instanceof ExceptionInInitializerError ? failure.getCause() : failure;
    return new HookException("Java " + Runtime.version() + " is not supported: " + cause, failure);
  }

  private static void connect(Weaver weaver, HookState state, HookSettings settings)
      throws IOException, HookException, ReflectiveOperationException, UnmodifiableClassException {
    prepareForEmergencies();
    SelfTest test = new SelfTest(settings.testFolder(), state.metadata);
    EventConsumer spare = settings.trialConsumer();
    EventDispatcher trial =
        new EventDispatcher(
            spare == null ? test : new ConsumerPair(spare, test),
            state.events.contexts.forSelfTest(),
            test);
    boolean passed = false;
    try {
      weaver.connect(
          new HookState(weaver, PathFilter.only(settings.testFolder()), trial, settings.sources()));
      weaver.weave(!OtherAgents.arePresent(settings.attached()));
      trial.start();
      test.run();
      state.events.start();
      weaver.connect(state);
      if (settings.attached() && state.mappings != null) {
        state.mappings.adoptExisting();
      }
      passed = true;
    } finally {
      trial.stop();
      trial.device.close();
      if (!passed) {
        weaver.restore();
      }
    }
  }

  /** Loads what the self-test does not reach; a thread with no heap or stack left could not. */
  private static void prepareForEmergencies() throws ClassNotFoundException {
    List<Class<?>> types =
        List.of(
            AsyncCalls.class,
            SubmittedTask.class,
            Error.class,
            Exception.class,
            NoClassDefFoundError.class,
            OutOfMemoryError.class,
            StackOverflowError.class,
            VirtualMachineError.class);
    for (Class<?> type : types) {
      Class.forName(type.getName());
    }
  }

  private static void openJdk(Instrumentation instrumentation) {
    Module base = Object.class.getModule();
    Module agent = Hooks.class.getModule();
    Map<String, Set<Module>> opens = new HashMap<>();
    for (String name : OPENED_PACKAGES) {
      if (!base.isOpen(name, agent)) {
        opens.put(name, Set.of(agent));
      }
    }
    instrumentation.redefineModule(base, Set.of(), Map.of(), opens, Set.of(), Map.of());
  }
}
