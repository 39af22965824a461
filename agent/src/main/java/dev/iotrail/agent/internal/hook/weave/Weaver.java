package dev.iotrail.agent.internal.hook.weave;

import java.io.FileDescriptor;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the JDK's classes, and restores them. It stays registered in between, because another
 * agent's retransformation starts again from the original bytes.
 */
public final class Weaver implements ClassFileTransformer {
  /** What the rewritten code asks, whatever the site. Handlers receive the same object. */
  public interface Client {
    /** The state to pass to a replacing handler, or null to leave the call alone. */
    @Nullable Object watch(FileDescriptor descriptor);

    /** An observing handler threw. */
    void failedBeforeCall(Throwable failure);

    /** A class could not be rewritten again after another agent changed it. */
    void failed(Throwable failure);
  }

  private final Instrumentation instrumentation;
  private final Map<Class<?>, List<Site>> sites;
  private final Bridge bridge;
  private final Class<?> bridgeClass;
  private final Class<?> dispatcherClass;
  private final Field current;
  private final Set<Site> placed = Collections.synchronizedSet(new HashSet<>());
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
      Map<Class<?>, List<Site>> sites,
      MethodHandles.Lookup handlers)
      throws ReflectiveOperationException {
    this.instrumentation = instrumentation;
    this.sites = sites;
    Map<String, Site> methods = new TreeMap<>();
    for (List<Site> list : sites.values()) {
      for (Site site : list) {
        methods.put(Bridge.methodName(site), site);
      }
    }
    bridge = new Bridge(methods);
    bridgeClass = bridge.load();
    current = bridgeClass.getField(Bridge.CURRENT);
    dispatcherClass = Dispatcher.define(bridge, handlers);
  }

  /** Whether some agent's hooks are using the bridge. */
  public boolean isConnected() throws IllegalAccessException {
    Object dispatcher = current.get(null);
    return dispatcher != null && dispatcher.getClass() != bridgeClass;
  }

  /** Sends every hooked call to {@code client} from now on. */
  public void connect(Client client) throws ReflectiveOperationException {
    Object dispatcher = dispatcherClass.getConstructor().newInstance();
    dispatcherClass.getField(Dispatcher.WATCHER_FIELD).set(dispatcher, client);
    this.client = client;
    current.set(null, dispatcher);
  }

  /** Rewrites the classes, which needs a connected client. */
  public void weave() throws UnmodifiableClassException {
    instrumentation.addTransformer(this, true);
    retransform();
    if (failure != null) {
      throw new IllegalStateException(String.valueOf(failure), failure);
    }
    for (Map.Entry<Class<?>, List<Site>> entry : sites.entrySet()) {
      for (Site site : entry.getValue()) {
        if (!site.optional && !placed.contains(site)) {
          throw new IllegalStateException(entry.getKey().getName() + " calls no " + site.callees);
        }
      }
    }
    woven = true;
  }

  /** Restores the classes. Only then can the bridge go idle, as a replaced native depends on it. */
  public void restore() throws UnmodifiableClassException, ReflectiveOperationException {
    if (instrumentation.removeTransformer(this)) {
      retransform();
    }
    current.set(null, bridgeClass.getConstructor().newInstance());
  }

  private void retransform() throws UnmodifiableClassException {
    instrumentation.retransformClasses(sites.keySet().toArray(new Class<?>[0]));
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    List<Site> list = redefined == null ? null : sites.get(redefined);
    if (list == null) {
      return null;
    }
    try {
      return ClassRewriter.rewrite(bytes, list, bridge, placed);
    } catch (RuntimeException | LinkageError e) {
      // The JVM would swallow it.
      failure = e;
      Client connected = client;
      if (woven && connected != null) {
        connected.failed(e);
      }
      return null;
    }
  }
}
