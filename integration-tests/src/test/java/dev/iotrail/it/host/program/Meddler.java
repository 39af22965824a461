package dev.iotrail.it.host.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Another agent, given before ours, that puts the JVM into a state which is hard to come by. */
public final class Meddler implements ClassFileTransformer {
  static final CompletableFuture<Void> RELEASE = new CompletableFuture<>();
  private static volatile Instrumentation instrumentation;

  private final String trick;

  private Meddler(String trick) {
    this.trick = trick;
  }

  /** Returns the JVM flag for a trick, and leaves the jar that it needs in {@code folder}. */
  public static String flag(Path folder, String trick) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", Meddler.class.getName());
    Path jar = folder.resolve("meddler.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return "-javaagent:" + jar + "=" + trick;
  }

  public static void premain(String trick, Instrumentation given) {
    instrumentation = given;
    if (trick.startsWith("java-")) {
      System.setProperty("java.specification.version", trick.substring("java-".length()));
    } else if (!trick.equals("none")) {
      given.addTransformer(new Meddler(trick));
    }
  }

  /** How many loaders of the agent's still have a class. */
  public static long agentLoaders() {
    Set<ClassLoader> loaders = new HashSet<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      loaders.add(type.getClassLoader());
    }
    return loaders.stream()
        .filter(loader -> loader != null && String.valueOf(loader.getName()).startsWith("iotrail"))
        .count();
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
    if (loader == null || name == null) {
      return null;
    }
    if (trick.equals("stall") && name.startsWith("net/openhft/")) {
      RELEASE.join();
    }
    if (trick.startsWith("break-") && name.endsWith(trick.substring("break-".length()))) {
      return new byte[16];
    }
    if (trick.equals("fake-mounts") && name.startsWith("dev/iotrail/agent/")) {
      // Both names have one length, so the class file stays valid.
      String text = new String(bytes, ISO_8859_1);
      return text.replace("/proc/self/mounts", "./fake-mounts.txt").getBytes(ISO_8859_1);
    }
    return null;
  }
}
