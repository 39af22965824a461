package dev.iotrail.spark.internal;

import dev.iotrail.cli.internal.command.ReplayFlags;
import dev.iotrail.policies.internal.PolicyCatalog;
import dev.iotrail.policies.internal.PolicySpec;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.stream.TraceLoader;
import java.io.IOException;
import java.io.Serializable;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Replay's options in a form that can travel, with the contents of the driver's files that they
 * name: hints and plug-in jars.
 */
record SweepSettings(
    List<String> arguments, List<String> policies, Map<String, String> hints, List<byte[]> plugins)
    implements Serializable {

  private static final Set<String> NOT_PASSED_ON = Set.of("--policy", "--plugin", "--threads");

  static SweepSettings of(CommandSpec replay, ReplayPlan plan) throws IOException {
    List<String> arguments = new ArrayList<>();
    for (OptionSpec option : replay.options()) {
      if (!NOT_PASSED_ON.contains(option.longestName())) {
        option.originalStringValues().forEach(v -> arguments.add(option.longestName() + "=" + v));
      }
    }
    List<byte[]> plugins = new ArrayList<>();
    for (String jar : replay.findOption("--plugin").originalStringValues()) {
      plugins.add(Files.readAllBytes(Path.of(jar)));
    }
    Map<String, String> hints = new TreeMap<>();
    plan.policies().forEach(policy -> hints.putAll(policy.filesRead()));
    List<String> policies = plan.policies().stream().map(PolicySpec::label).toList();
    return new SweepSettings(arguments, policies, hints, plugins);
  }

  TraceLoader loader() {
    return flags().loader();
  }

  /** Makes the plan again on an executor, which needs a folder for the plug-ins. */
  ReplayPlan plan(Path scratch, int threads) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (byte[] jar : plugins) {
      jars.add(Files.write(scratch.resolve("plugin" + jars.size() + ".jar"), jar));
    }
    PolicyCatalog catalog = PolicyCatalog.withPlugins(jars);
    List<PolicySpec> specs =
        policies.stream()
            .map(label -> catalog.parse(label, path -> Objects.requireNonNull(hints.get(path))))
            .toList();
    ReplayPlan rest = flags().plan();
    return new ReplayPlan(specs, rest.sizes(), rest.readAheads(), rest.rules(), threads);
  }

  /** Covers all but the trace that decides a result, this program's own code included. */
  String fingerprint() throws IOException {
    Fingerprint fingerprint = new Fingerprint().add(Files.readAllBytes(ownJar()));
    arguments.forEach(fingerprint::add);
    policies.forEach(fingerprint::add);
    hints.values().forEach(fingerprint::add);
    plugins.forEach(fingerprint::add);
    return fingerprint.hex();
  }

  private ReplayFlags flags() {
    return ReplayFlags.parse(arguments.toArray(String[]::new));
  }

  private static Path ownJar() throws IOException {
    try {
      return Path.of(Sweep.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }
}
