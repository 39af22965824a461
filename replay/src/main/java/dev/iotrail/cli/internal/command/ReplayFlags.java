package dev.iotrail.cli.internal.command;

import dev.iotrail.policies.internal.PolicyCatalog;
import dev.iotrail.policies.internal.PolicySpec;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.engine.CacheSize;
import dev.iotrail.replay.internal.engine.ReadAheadChoice;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.SimulationRules;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.options.Choices;
import dev.iotrail.replay.internal.options.HintFiles;
import dev.iotrail.replay.internal.stream.TraceLoader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code replay} that other commands take too. */
public final class ReplayFlags {
  /** Timed when read-ahead is asked for without a device. */
  public static final String DEFAULT_DEVICE = "ssd";

  private enum Trigger {
    ANY,
    MISS
  }

  @Option(
      names = "--policy",
      paramLabel = "LIST",
      description = "Policies, as in lru,race:threshold=3, or all. See 'iotrail policies'.")
  private List<String> policies = new ArrayList<>();

  @Option(
      names = "--size",
      paramLabel = "LIST",
      description =
          "Cache sizes: blocks (5000), bytes (64m), shares of the distinct blocks (10%%), or auto"
              + " for a spread from 1%% to 100%%.")
  private List<String> sizes = new ArrayList<>();

  @Option(
      names = "--read-ahead",
      paramLabel = "LIST",
      description = "Any of none, linux-2.4, linux, iprp-2.4, iprp and context.")
  private List<String> readAheads = new ArrayList<>();

  @Option(
      names = "--read-ahead-on",
      paramLabel = "WHEN",
      description =
          "any (default): in the background after any read. miss: only by widening a read that"
              + " missed, as the live cache does.")
  private String trigger = "any";

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description =
          "Estimate times on cheetah-9lp, hdd, ssd, nvme, network, or your own, as in"
              + " latency=80us,bandwidth=500m,seek=0.")
  private @Nullable String device;

  @Option(
      names = "--keep-repeats",
      description = "Show every policy a block's immediate repeats, as other simulators do.")
  private boolean keepRepeats;

  @Option(names = "--mix", description = "Interleave the traces as applications sharing a cache.")
  private boolean mix;

  @Mixin private StreamFlags stream = new StreamFlags();

  @Mixin private PluginFlags plugins = new PluginFlags();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most simulations to run at once. Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  /** Reads these options alone, for a caller that has no command line of its own. */
  public static ReplayFlags parse(String... args) {
    ReplayFlags flags = new ReplayFlags();
    new CommandLine(flags).setExpandAtFiles(false).parseArgs(args);
    return flags;
  }

  public TraceLoader loader() {
    return stream.loader();
  }

  public boolean mix() {
    return mix;
  }

  public boolean hasPolicies() {
    return !policies.isEmpty();
  }

  public boolean hasSizes() {
    return !sizes.isEmpty();
  }

  public boolean hasReadAheads() {
    return !readAheads.isEmpty();
  }

  /** Checks the options, with the defaults of {@code replay} for those not given. */
  public ReplayPlan plan() {
    return plan("all", "auto", "none", hasReadAheads() ? DEFAULT_DEVICE : null);
  }

  /** Checks the options. The arguments, written as on a command line, stand for those not given. */
  public ReplayPlan plan(
      String usualPolicies,
      String usualSizes,
      String usualReadAheads,
      @Nullable String usualDevice) {
    if (threads < 1) {
      throw Failure.usage("--threads must be at least 1");
    }
    int blockSize = stream.options().blockSize();
    List<CacheSize> parsedSizes = new ArrayList<>();
    for (String item : items("--size", sizes, usualSizes)) {
      parsedSizes.addAll(CacheSize.parse(item, blockSize));
    }
    List<ReadAheadChoice> choices = new ArrayList<>();
    for (String item : items("--read-ahead", readAheads, usualReadAheads)) {
      ReadAheadChoice choice = ReadAheadChoice.parse(item);
      if (choices.stream().noneMatch(earlier -> earlier.name().equals(choice.name()))) {
        choices.add(choice);
      }
    }
    String deviceText = device == null ? usualDevice : device;
    SimulationRules rules =
        new SimulationRules(
            keepRepeats,
            Choices.parse("--read-ahead-on", trigger, Trigger.values()) == Trigger.MISS,
            deviceText == null ? null : Device.parse(deviceText));
    return new ReplayPlan(
        specs(items("--policy", policies, usualPolicies)), parsedSizes, choices, rules, threads);
  }

  private List<PolicySpec> specs(List<String> items) {
    PolicyCatalog catalog = plugins.catalog();
    Map<String, PolicySpec> specs = new LinkedHashMap<>();
    try {
      for (String item : items) {
        boolean all = item.equalsIgnoreCase("all");
        for (PolicySpec spec :
            all ? catalog.all() : List.of(catalog.parse(item, HintFiles::read))) {
          specs.putIfAbsent(spec.label(), spec);
        }
      }
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
    return List.copyOf(specs.values());
  }

  private static List<String> items(String option, List<String> given, String usual) {
    return Choices.items(option, given.isEmpty() ? List.of(usual) : given);
  }
}
