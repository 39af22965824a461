package dev.iotrail.internal.benchmark;

import dev.iotrail.internal.workload.Workloads;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command lines that benchmarks run. */
public final class Commands {
  public static final Path ROOT = Path.of(System.getProperty("iotrail.root", "")).toAbsolutePath();
  public static final String JAVA = Path.of(System.getProperty("java.home"), "bin/java").toString();

  private Commands() {}

  /** The command line as users get it, with its launcher's flags, but without the build check. */
  public static List<String> iotrail(Object... arguments) {
    return words(ROOT.resolve("cli/src/main/sh/iotrail"), List.of(arguments));
  }

  public static String agent(String options) {
    return "-javaagent:" + ROOT.resolve("agent/target/iotrail-agent.jar") + "=" + options;
  }

  /** Keeps newer JDKs from warning about libraries that call native code, as Lucene does. */
  public static List<String> allowNativeAccess() {
    return List.of("--enable-native-access=ALL-UNNAMED");
  }

  /** A JVM with this one's class path. */
  public static List<String> java(List<String> flags, Class<?> main, Object... arguments) {
    String classPath = System.getProperty("java.class.path");
    return words(JAVA, flags, "-cp", classPath, main.getName(), List.of(arguments));
  }

  /** One of {@link Workloads#NAMES}; its phase is {@code prepare}, {@code run} or {@code both}. */
  public static List<String> workload(
      List<String> flags, String name, Path folder, int scale, String phase) {
    return java(flags, Workloads.class, name, folder, scale, phase);
  }

  /** Joins words and lists of words. */
  public static List<String> words(Object... parts) {
    List<String> words = new ArrayList<>();
    for (Object part : parts) {
      if (part instanceof List<?> list) {
        words.addAll(words(list.toArray()));
      } else {
        words.add(part.toString());
      }
    }
    return words;
  }
}
