package dev.iotrail.agent.internal.weave;

import dev.iotrail.agent.internal.access.Jvm;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gets the rewritten classes into the JVM, keeps them there when other agents change the same
 * classes, and takes them out again.
 *
 * <p>A registered transformer is shown every class that loads, and the JDK prints an assertion
 * failure whenever a thread lacks the stack or heap for that. So the classes are redefined where
 * possible, which needs no transformer: a later retransformation starts from the redefined bytes.
 * But redefining would undo another agent's work, and another's redefinition would undo ours. In
 * both cases the transformer takes over.
 */
final class Installation implements ClassFileTransformer {
  private static final int CHECKED_JNI_BATCH = 8;

  private final Instrumentation instrumentation;
  private final Map<Class<?>, List<HookSite>> sites;
  private final Bridge bridge;
  private final Consumer<Throwable> onFailure;
  private final Set<HookSite> placed = Collections.synchronizedSet(new HashSet<>());

  /** The JDK's own bytes of the classes whose retransformations now start from ours. */
  private final Map<Class<?>, byte[]> replaced = Collections.synchronizedMap(new HashMap<>());

  private boolean registered;
  private boolean removed;
  private volatile @Nullable Thread redefiner;

  /** {@code onFailure} hears of a class that the transformer cannot rewrite. */
  Installation(
      Instrumentation instrumentation,
      Map<Class<?>, List<HookSite>> sites,
      Bridge bridge,
      Consumer<Throwable> onFailure) {
    this.instrumentation = instrumentation;
    this.sites = sites;
    this.bridge = bridge;
    this.onFailure = onFailure;
  }

  /** Rises whenever any agent changes one of the classes. */
  int redefinitions() {
    int count = 0;
    for (Class<?> type : sites.keySet()) {
      count += Jvm.redefinitions(type);
    }
    return count;
  }

  /**
   * Rewrites the classes.
   *
   * @param untouched whether they are known to be the JDK's own
   */
  void install(boolean untouched) throws UnmodifiableClassException {
    if (!untouched || !redefine()) {
      register();
      instrumentation.retransformClasses(sites.keySet().toArray(new Class<?>[0]));
    }
  }

  boolean hasPlaced(HookSite site) {
    return placed.contains(site);
  }

  /** Precedes any agent's redefinition of classes. */
  void beforeRedefinition(@Nullable ClassDefinition @Nullable [] definitions) {
    if (definitions == null || Thread.currentThread() == redefiner) {
      return;
    }
    for (ClassDefinition definition : definitions) {
      if (definition != null && sites.containsKey(definition.getDefinitionClass())) {
        register();
      }
    }
  }

  void remove() throws UnmodifiableClassException, ClassNotFoundException {
    boolean transformed = unregister();
    Map<Class<?>, byte[]> originals = new HashMap<>(replaced);
    if (!originals.isEmpty()) {
      redefineAs(originals);
      replaced.clear();
    }
    if (transformed) {
      instrumentation.retransformClasses(sites.keySet().toArray(new Class<?>[0]));
    }
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    List<HookSite> list = redefined == null ? null : sites.get(redefined);
    if (list == null || ClassRewriter.isRewritten(bytes, bridge)) {
      return null;
    }
    replaced.remove(redefined);
    try {
      return ClassRewriter.rewrite(bytes, list, bridge, placed);
    } catch (RuntimeException | LinkageError e) {
      // The JVM would swallow it.
      onFailure.accept(e);
      return null;
    }
  }

  /** Returns false if the JVM will not have it. */
  private boolean redefine() throws UnmodifiableClassException {
    Map<Class<?>, byte[]> originals = new HashMap<>();
    Map<Class<?>, byte[]> rewritten = new HashMap<>();
    try {
      for (Map.Entry<Class<?>, List<HookSite>> entry : sites.entrySet()) {
        byte[] original = classFile(entry.getKey());
        originals.put(entry.getKey(), original);
        rewritten.put(
            entry.getKey(), ClassRewriter.rewrite(original, entry.getValue(), bridge, placed));
      }
      replaced.putAll(originals);
      redefineAs(rewritten);
    } catch (IOException | ClassNotFoundException | UnsupportedOperationException e) {
      return false;
    }
    return true;
  }

  private void redefineAs(Map<Class<?>, byte[]> classFiles)
      throws UnmodifiableClassException, ClassNotFoundException {
    List<ClassDefinition> definitions = new ArrayList<>();
    for (Map.Entry<Class<?>, byte[]> entry : classFiles.entrySet()) {
      definitions.add(new ClassDefinition(entry.getKey(), entry.getValue()));
    }
    // Each call stops the JVM, but with more classes in one the JDK's own code draws a warning.
    int batch = Jvm.arguments().contains("-Xcheck:jni") ? CHECKED_JNI_BATCH : definitions.size();
    redefiner = Thread.currentThread();
    try {
      for (int first = 0; first < definitions.size(); first += batch) {
        int end = Math.min(first + batch, definitions.size());
        instrumentation.redefineClasses(
            definitions.subList(first, end).toArray(new ClassDefinition[0]));
      }
    } finally {
      redefiner = null;
    }
  }

  private synchronized void register() {
    if (!registered && !removed) {
      instrumentation.addTransformer(this, true);
      registered = true;
    }
  }

  private synchronized boolean unregister() {
    removed = true;
    return registered && instrumentation.removeTransformer(this);
  }

  private static byte[] classFile(Class<?> type) throws IOException {
    String name = type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getModule().getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException(name);
      }
      return in.readAllBytes();
    }
  }
}
