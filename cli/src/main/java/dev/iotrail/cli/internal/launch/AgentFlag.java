package dev.iotrail.cli.internal.launch;

import dev.iotrail.replay.internal.error.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Builds the {@code -javaagent} flag. Paths become absolute, since a child may change folder. */
public final class AgentFlag {
  private static final String TOOL_OPTIONS = "JAVA_TOOL_OPTIONS";

  private final StringJoiner options = new StringJoiner(",");

  /** Adds an option, unless its value is null. */
  public AgentFlag with(String key, @Nullable Object value) {
    if (value != null) {
      Object absolute = value instanceof Path path ? path.toAbsolutePath() : value;
      options.add(key + "=" + absolute.toString().replace("%", "%25").replace(",", "%2C"));
    }
    return this;
  }

  /** Gives the agent to every JVM that the process starts, keeping the user's own options. */
  public void addTo(Map<String, String> environment) {
    // The JVM joins quoted pieces as a shell does, and knows no other escape.
    String quoted = '"' + text().replace("\"", "\"'\"'\"") + '"';
    environment.merge(TOOL_OPTIONS, quoted, (theirs, ours) -> ours + " " + theirs);
  }

  public String text() {
    return "-javaagent:" + jar() + "=" + options;
  }

  public String options() {
    return options.toString();
  }

  public static Path jar() {
    String property = System.getProperty("iotrail.agent", "");
    Path jar = Path.of(property).toAbsolutePath();
    if (!Files.isRegularFile(jar)) {
      throw Failure.of("cannot find the agent's jar; start iotrail through its launcher script");
    }
    if (jar.toString().contains("=")) {
      throw Failure.of("a JVM cannot load an agent from a path with '=' in it; move " + jar);
    }
    return jar;
  }
}
