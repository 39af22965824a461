package dev.iotrail.agent.internal.weave;

import dev.iotrail.agent.internal.access.Jvm;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Field;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  /** What is done to the classes. */
  interface Rewriter {
    byte[] rewrite(Class<?> type, byte[] classFile);

    /** The transformer could not rewrite a class. */
    void failed(Throwable cause);
  }

  private final Instrumentation instrumentation;
  private final Set<Class<?>> classes;
  private final Rewriter rewriter;
  private final Bridge bridge;
  private final Field ownRedefinitions;

  /** The JDK's own bytes of the classes whose retransformations now start from ours. */
  private final Map<Class<?>, byte[]> replaced = Collections.synchronizedMap(new HashMap<>());

  private volatile boolean installed;
  private boolean untouched;
  private boolean registered;
  private boolean removed;
  private volatile @Nullable Thread redefiner;

  /** {@code ownRedefinitions} is the bridge's count for these classes. */
  Installation(
      Instrumentation instrumentation,
      Set<Class<?>> classes,
      Rewriter rewriter,
      Bridge bridge,
      Field ownRedefinitions) {
    this.instrumentation = instrumentation;
    this.classes = classes;
    this.rewriter = rewriter;
    this.bridge = bridge;
    this.ownRedefinitions = ownRedefinitions;
  }

  /**
   * Rewrites the classes.
   *
   * @param alone whether the JVM was started with no other agent
   */
  void install(boolean alone) throws UnmodifiableClassException, IllegalAccessException {
    untouched = alone && redefinitions() == ownRedefinitions.getInt(null);
    installed = true;
    if (!untouched || !redefine()) {
      register();
      instrumentation.retransformClasses(classes.toArray(new Class<?>[0]));
    }
    ownRedefinitions.setInt(null, redefinitions());
  }

  /** Precedes any agent's redefinition of classes. */
  void beforeRedefinition(@Nullable ClassDefinition @Nullable [] definitions) {
    if (!installed || definitions == null || Thread.currentThread() == redefiner) {
      return;
    }
    for (ClassDefinition definition : definitions) {
      if (definition != null && classes.contains(definition.getDefinitionClass())) {
        register();
      }
    }
  }

  void remove() throws UnmodifiableClassException, ReflectiveOperationException {
    if (!installed) {
      return;
    }
    untouched &= redefinitions() == ownRedefinitions.getInt(null);
    boolean transformed = unregister();
    Map<Class<?>, byte[]> originals = new HashMap<>(replaced);
    if (!originals.isEmpty()) {
      redefineAs(originals);
      replaced.clear();
    }
    if (transformed) {
      instrumentation.retransformClasses(classes.toArray(new Class<?>[0]));
    }
    ownRedefinitions.setInt(null, untouched ? redefinitions() : -1);
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (redefined == null
        || !classes.contains(redefined)
        || ClassRewriter.isRewritten(bytes, bridge)) {
      return null;
    }
    replaced.remove(redefined);
    try {
      return rewriter.rewrite(redefined, bytes);
    } catch (RuntimeException | LinkageError e) {
      // The JVM would swallow it.
      rewriter.failed(e);
      return null;
    }
  }

  /** Rises whenever any agent changes one of the classes. */
  private int redefinitions() {
    int count = 0;
    for (Class<?> type : classes) {
      count += Jvm.redefinitions(type);
    }
    return count;
  }

  /** Returns false if the JVM will not have it. */
  private boolean redefine() throws UnmodifiableClassException {
    Map<Class<?>, byte[]> originals = new HashMap<>();
    Map<Class<?>, byte[]> rewritten = new HashMap<>();
    try {
      for (Class<?> type : classes) {
        byte[] original = classFile(type);
        originals.put(type, original);
        rewritten.put(type, rewriter.rewrite(type, original));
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
