package dev.iotrail.agent.internal.boot;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationTargetException;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** Starts the agent proper in its isolated loader. */
final class Launcher {
  private static final String STARTER = "dev.iotrail.agent.internal.lifecycle.Starter";
  private static final String ATTACHMENT = "dev.iotrail.agent.internal.attach.Attachment";

  private static final String METERS = "dev.iotrail.agent.internal.lifecycle.MeterSession";
  private static final List<String> OPENED_PACKAGES =
      List.of(
          "java.io",
          "java.lang",
          "java.lang.invoke",
          "java.lang.reflect",
          "java.nio",
          "java.util",
          "jdk.internal.access",
          "jdk.internal.misc",
          "jdk.internal.module",
          "jdk.internal.platform",
          "jdk.internal.ref",
          "sun.nio.ch",
          "sun.nio.fs");

  /** Weak, so that a stopped agent can be unloaded; until it is, the next attach reuses it. */
  private static WeakReference<IsolatedLoader> lastLoader = new WeakReference<>(null);

  private Launcher() {}

  static synchronized void launch(String options, Instrumentation instrumentation, boolean attached)
      throws Throwable {
    if (attached && options.startsWith("@")) {
      // The command names its own jar, since this class may be from that of an earlier attach.
      String folder = options.substring(1);
      File jar = new File(folder, "agent.jar").getCanonicalFile();
      call(loader(jar, instrumentation).loadClass(ATTACHMENT), "start", folder, instrumentation);
    } else {
      Class<?> starter = loader(ownJar(), instrumentation).loadClass(STARTER);
      call(starter, attached ? "whileRunning" : "beforeMain", options, instrumentation);
    }
  }

  /** A running agent needs no instrumentation, which may take an attach to get. */
  static synchronized Meter startMeter(
      Supplier<Instrumentation> instrumentation, boolean allThreads)
      throws ReflectiveOperationException, IOException, URISyntaxException {
    IsolatedLoader loader = lastLoader.get();
    if (loader == null || !AgentSingleton.isTaken()) {
      loader = loader(ownJar(), instrumentation.get());
    }
    return (Meter)
        loader
            .loadClass(METERS)
            .getMethod("start", Supplier.class, boolean.class)
            .invoke(null, instrumentation, allThreads);
  }

  private static File ownJar() throws URISyntaxException {
    return new File(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** The JVM has just called {@code premain} with these types; any others take 25 ms to link. */
  private static void call(
      Class<?> type, String method, String text, Instrumentation instrumentation) throws Throwable {
    try {
      type.getMethod(method, String.class, Instrumentation.class)
          .invoke(null, text, instrumentation);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNullElse(e.getCause(), e);
    }
  }

  private static IsolatedLoader loader(File jar, Instrumentation instrumentation)
      throws IOException {
    IsolatedLoader loader = lastLoader.get();
    if (loader == null || !(AgentSingleton.isTaken() || loader.isCurrent(jar))) {
      loader = new IsolatedLoader(jar);
      openJdkTo(loader.getUnnamedModule(), instrumentation);
      lastLoader = new WeakReference<>(loader);
    }
    return loader;
  }

  private static void openJdkTo(Module agent, Instrumentation instrumentation) {
    Module base = Object.class.getModule();
    Map<String, Set<Module>> packages = new HashMap<>();
    for (String name : OPENED_PACKAGES) {
      if (base.getPackages().contains(name)) {
        packages.put(name, Set.of(agent));
      }
    }
    instrumentation.redefineModule(base, Set.of(), packages, packages, Set.of(), Map.of());
  }
}
