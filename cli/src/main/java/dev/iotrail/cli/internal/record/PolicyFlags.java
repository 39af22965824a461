package dev.iotrail.cli.internal.record;

import dev.iotrail.cli.internal.launch.AgentFlag;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.readahead.ReadAheads;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.options.HintFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that a live cache and steering share. */
final class PolicyFlags {
  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "Any of 'iotrail policies' but opt. Default: race:recent=auto.")
  private String policy = "race:recent=auto";

  @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with policies of your own.")
  private List<Path> plugins = new ArrayList<>();

  /** Refuses a wrong name here, where it is wrong usage and not a JVM that fails. */
  void addTo(AgentFlag agent, String readAhead) {
    try {
      String known = ReadAheads.parse(readAhead);
      if (PolicyCatalog.withPlugins(plugins).parse(policy, HintFiles::read).offline()) {
        throw Failure.usage(policy + " needs to know the future, so it cannot run live");
      }
      agent.with("policy", policy).with("read-ahead", known);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
    plugins.forEach(jar -> agent.with("plugin", jar));
  }
}
