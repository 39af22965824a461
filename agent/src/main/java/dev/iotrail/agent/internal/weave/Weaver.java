package dev.iotrail.agent.internal.weave;

import dev.iotrail.agent.internal.access.JdkAccess;
import java.io.FileDescriptor;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Rewrites the JDK's classes so that their calls reach a client, and restores them. */
public final class Weaver {
  /** What the rewritten code asks, whatever the site. Handlers receive the same object. */
  public interface Client {
    /** The state to pass to a replacing handler, or null to leave the call alone. */
    @Nullable Object watch(FileDescriptor descriptor);

    /** An observing handler threw. */
    void failedBeforeCall(Throwable failure);

    /** A class could not be rewritten again after another agent changed it. */
    void failed(Throwable failure);

    /** One counter, for calls that took effect on a thread with no stack left to tell of them. */
    long[] unreported();
  }

  private final Installation installation;
  private final Map<Class<?>, List<HookSite>> sites;
  private final @Nullable AccessorSites accessors;
  private final Bridge bridge;
  private final Class<?> bridgeClass;
  private final Class<?> dispatcherClass;
  private final Field current;
  private final Installation accessorInstallation;
  private final Set<HookSite> placed = Collections.synchronizedSet(new HashSet<>());
  private boolean alone;
  private boolean restored;
  private boolean accessorsWoven;
  private volatile @Nullable Throwable failure;
  private volatile @Nullable Client client;
  private volatile boolean woven;

  /**
   * Defines the bridge, but changes no class yet.
   *
   * @param sites the sites of each class; the same site may be offered to several
   * @param accessors null if {@link #weaveAccessors} will not be called
   * @param handlers a lookup in the package of the handlers
   */
  public Weaver(
      Instrumentation instrumentation,
      Map<Class<?>, List<HookSite>> sites,
      @Nullable AccessorSites accessors,
      MethodHandles.Lookup handlers)
      throws ReflectiveOperationException {
    this.sites = sites;
    Map<String, HookSite> methods = new TreeMap<>();
    for (List<HookSite> list : sites.values()) {
      for (HookSite site : list) {
        methods.put(Bridge.methodName(site), site);
      }
    }
    if (accessors != null) {
      for (HookSite site : List.of(accessors.load(), accessors.store(), accessors.force())) {
        methods.put(Bridge.methodName(site), site);
      }
    }
    this.accessors = accessors;
    bridge = new Bridge(methods, accessors);
    bridgeClass = bridge.load();
    current = bridgeClass.getField(Bridge.CURRENT);
    dispatcherClass = DispatcherGenerator.define(bridge, handlers);
    Installation.Rewriter rewriter = new BothRewriters();
    installation =
        new Installation(
            instrumentation,
            sites.keySet(),
            rewriter,
            bridge,
            bridgeClass.getField(Bridge.OWN_REDEFINITIONS));
    accessorInstallation =
        new Installation(
            instrumentation,
            Set.of(JdkAccess.type("jdk.internal.misc.ScopedMemoryAccess")),
            rewriter,
            bridge,
            bridgeClass.getField(Bridge.OWN_ACCESSOR_REDEFINITIONS));
  }

  /** Whether some agent's hooks are using the bridge. */
  public boolean isConnected() throws IllegalAccessException {
    Object dispatcher = current.get(null);
    return dispatcher != null && dispatcher.getClass() != bridgeClass;
  }

  /** Sends every hooked call to {@code client} from now on. */
  public void connect(Client client) throws ReflectiveOperationException {
    Object dispatcher = dispatcherClass.getConstructor().newInstance();
    dispatcherClass.getField(DispatcherGenerator.CLIENT_FIELD).set(dispatcher, client);
    this.client = client;
    bridgeClass.getField(Bridge.UNREPORTED).set(null, client.unreported());
    current.set(null, dispatcher);
  }

  /**
   * Rewrites the classes, which needs a connected client.
   *
   * @param alone whether the JVM was started with no other agent
   */
  public synchronized void weave(boolean alone)
      throws UnmodifiableClassException, IllegalAccessException {
    this.alone = alone;
    installation.install(alone);
    if (failure != null) {
      throw new IllegalStateException(String.valueOf(failure), failure);
    }
    for (Map.Entry<Class<?>, List<HookSite>> entry : sites.entrySet()) {
      for (HookSite site : entry.getValue()) {
        if (!site.optional && !placed.contains(site)) {
          throw new IllegalStateException(entry.getKey().getName() + " calls no " + site.callees);
        }
      }
    }
    woven = true;
  }

  /** Has every access to a buffer or a segment checked from now on, unless that is so already. */
  public synchronized void weaveAccessors()
      throws UnmodifiableClassException, IllegalAccessException {
    if (!restored && !accessorsWoven) {
      accessorInstallation.install(alone);
      accessorsWoven = true;
    }
  }

  public PageTable.Arrays pageTables() {
    try {
      return PageTable.arraysOf(bridgeClass);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Restores the classes. Only then can the bridge go idle, as a replaced native depends on it. */
  public synchronized void restore()
      throws UnmodifiableClassException, ReflectiveOperationException {
    restored = true;
    accessorInstallation.remove();
    installation.remove();
    current.set(null, bridgeClass.getConstructor().newInstance());
  }

  /** Precedes any agent's redefinition of classes, so that the hooks survive it. */
  public void beforeRedefinition(ClassDefinition[] definitions) {
    installation.beforeRedefinition(definitions);
    accessorInstallation.beforeRedefinition(definitions);
  }

  private final class BothRewriters implements Installation.Rewriter {
    @Override
    public byte[] rewrite(Class<?> type, byte[] classFile) {
      List<HookSite> list = sites.get(type);
      if (list != null) {
        return ClassRewriter.rewrite(classFile, list, bridge, placed);
      }
      String onForce = Bridge.methodName(Objects.requireNonNull(accessors).force());
      return AccessorRewriter.rewrite(classFile, bridge, onForce);
    }

    @Override
    public void failed(Throwable cause) {
      failure = cause;
      Client connected = client;
      if (woven && connected != null) {
        connected.failed(cause);
      }
    }
  }
}
