package dev.iotrail.spark.internal;

import static dev.iotrail.replay.internal.options.ReplayOption.PLUGIN;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;
import static dev.iotrail.replay.internal.options.ReplayOption.THREADS;

import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.options.ReplayOptions;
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
import java.util.TreeMap;

/**
 * Replay's options in a form that can travel, with the contents of the driver's files that they
 * name: hints and plug-in jars.
 */
record SweepSettings(
    ReplayOptions options, List<String> policies, Map<String, String> hints, List<byte[]> plugins)
    implements Serializable {

  static SweepSettings of(ReplayOptions options, ReplayPlan plan) throws IOException {
    List<byte[]> plugins = new ArrayList<>();
    for (Path jar : options.plugins()) {
      plugins.add(Files.readAllBytes(jar));
    }
    Map<String, String> hints = new TreeMap<>();
    plan.policies().forEach(policy -> hints.putAll(policy.filesRead()));
    List<String> policies = plan.policies().stream().map(PolicySpec::label).toList();
    ReplayOptions passedOn = options.with(POLICY, null).with(PLUGIN, null).with(THREADS, null);
    return new SweepSettings(passedOn, policies, hints, plugins);
  }

  TraceLoader loader() {
    return options.loader();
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
    ReplayPlan rest = options.plan();
    return new ReplayPlan(specs, rest.sizes(), rest.readAheads(), rest.rules(), threads);
  }

  /** Covers all but the trace that decides a result, this program's own code included. */
  String fingerprint() throws IOException {
    Fingerprint fingerprint = new Fingerprint().add(Files.readAllBytes(ownJar()));
    options
        .given()
        .forEach(
            (option, values) ->
                values.forEach(value -> fingerprint.add(option.flag() + "=" + value)));
    policies.forEach(fingerprint::add);
    hints.values().forEach(fingerprint::add);
    plugins.forEach(fingerprint::add);
    return fingerprint.hex();
  }

  private static Path ownJar() throws IOException {
    try {
      return Path.of(Sweep.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }
}
