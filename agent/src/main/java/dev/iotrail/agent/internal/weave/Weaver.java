package dev.iotrail.agent.internal.weave;

import java.io.FileDescriptor;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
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
  private final Bridge bridge;
  private final Class<?> bridgeClass;
  private final Class<?> dispatcherClass;
  private final Field current;
  private final Field ownRedefinitions;
  private boolean untouched;
  private volatile @Nullable Throwable failure;
  private volatile @Nullable Client client;
  private volatile boolean woven;

  /**
   * Defines the bridge, but changes no class yet.
   *
   * @param sites the sites of each class; the same site may be offered to several
   * @param handlers a lookup in the package of the handlers
   */
  public Weaver(
      Instrumentation instrumentation,
      Map<Class<?>, List<HookSite>> sites,
      MethodHandles.Lookup handlers)
      throws ReflectiveOperationException {
    this.sites = sites;
    Map<String, HookSite> methods = new TreeMap<>();
    for (List<HookSite> list : sites.values()) {
      for (HookSite site : list) {
        methods.put(Bridge.methodName(site), site);
      }
    }
    bridge = new Bridge(methods);
    bridgeClass = bridge.load();
    current = bridgeClass.getField(Bridge.CURRENT);
    ownRedefinitions = bridgeClass.getField(Bridge.OWN_REDEFINITIONS);
    dispatcherClass = DispatcherGenerator.define(bridge, handlers);
    installation = new Installation(instrumentation, sites, bridge, new OnFailure());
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
  public void weave(boolean alone) throws UnmodifiableClassException, IllegalAccessException {
    untouched = alone && installation.redefinitions() == ownRedefinitions.getInt(null);
    installation.install(untouched);
    ownRedefinitions.setInt(null, installation.redefinitions());
    if (failure != null) {
      throw new IllegalStateException(String.valueOf(failure), failure);
    }
    for (Map.Entry<Class<?>, List<HookSite>> entry : sites.entrySet()) {
      for (HookSite site : entry.getValue()) {
        if (!site.optional && !installation.hasPlaced(site)) {
          throw new IllegalStateException(entry.getKey().getName() + " calls no " + site.callees);
        }
      }
    }
    woven = true;
  }

  /** Restores the classes. Only then can the bridge go idle, as a replaced native depends on it. */
  public void restore() throws UnmodifiableClassException, ReflectiveOperationException {
    untouched &= installation.redefinitions() == ownRedefinitions.getInt(null);
    installation.remove();
    ownRedefinitions.setInt(null, untouched ? installation.redefinitions() : -1);
    current.set(null, bridgeClass.getConstructor().newInstance());
  }

  /** Precedes any agent's redefinition of classes, so that the hooks survive it. */
  public void beforeRedefinition(ClassDefinition[] definitions) {
    installation.beforeRedefinition(definitions);
  }

  private final class OnFailure implements Consumer<Throwable> {
    @Override
    public void accept(Throwable cause) {
      failure = cause;
      Client connected = client;
      if (woven && connected != null) {
        connected.failed(cause);
      }
    }
  }
}
