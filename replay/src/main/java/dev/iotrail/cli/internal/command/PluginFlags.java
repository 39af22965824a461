package dev.iotrail.cli.internal.command;

import dev.iotrail.policies.internal.PolicyCatalog;
import dev.iotrail.replay.internal.error.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that adds a user's own policies. */
public final class PluginFlags {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar with policies of your own; may be repeated.")
  private List<Path> jars = new ArrayList<>();

  public PolicyCatalog catalog() {
    for (Path jar : jars) {
      if (!Files.exists(jar)) {
        throw Failure.of("--plugin " + jar + ": no such file");
      }
    }
    try {
      return PolicyCatalog.withPlugins(jars);
    } catch (IllegalArgumentException e) {
      throw Failure.of(String.valueOf(e.getMessage()));
    }
  }
}
