package dev.iotrail.it.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where the build put things. */
public final class Project {
  public static final Path ROOT = Path.of(System.getProperty("iotrail.root"));
  public static final Path AGENT_JAR = ROOT.resolve("agent/target/iotrail-agent.jar");
  public static final Path CLI_JAR = ROOT.resolve("cli/target/iotrail-cli.jar");

  /** The JDK for child JVMs, which {@code -Dchild.java.home} chooses. */
  public static final Path CHILD_JDK =
      Path.of(System.getProperty("child.java.home", System.getProperty("java.home")));

  public static final String JAVA = CHILD_JDK.resolve("bin/java").toString();

  private Project() {}

  /** The feature release of {@link #CHILD_JDK}, such as 21. */
  public static int childJavaVersion() {
    try {
      String release = Files.readString(CHILD_JDK.resolve("release"));
      return Integer.parseInt(release.replaceAll("(?s).*\\bJAVA_VERSION=\"(\\d+).*", "$1"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The class path of the workloads' libraries, which holds no test library. */
  static String runtimeJars() {
    try {
      return Files.readString(ROOT.resolve("benchmarks/target/class-path.txt")).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The jar or folder that a class came from. */
  public static Path locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
