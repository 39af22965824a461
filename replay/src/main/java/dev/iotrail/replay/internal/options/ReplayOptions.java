package dev.iotrail.replay.internal.options;

import static dev.iotrail.replay.internal.options.ReplayOption.BLOCK_SIZE;
import static dev.iotrail.replay.internal.options.ReplayOption.COLUMNS;
import static dev.iotrail.replay.internal.options.ReplayOption.DEVICE;
import static dev.iotrail.replay.internal.options.ReplayOption.INPUT_FORMAT;
import static dev.iotrail.replay.internal.options.ReplayOption.KEEP_REPEATS;
import static dev.iotrail.replay.internal.options.ReplayOption.MIX;
import static dev.iotrail.replay.internal.options.ReplayOption.PLUGIN;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;
import static dev.iotrail.replay.internal.options.ReplayOption.READ_AHEAD;
import static dev.iotrail.replay.internal.options.ReplayOption.READ_AHEAD_ON;
import static dev.iotrail.replay.internal.options.ReplayOption.SIZE;
import static dev.iotrail.replay.internal.options.ReplayOption.THREADS;
import static dev.iotrail.replay.internal.options.ReplayOption.WRITES;

import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.policies.internal.drive.Writes;
import dev.iotrail.policies.internal.syntax.Quantities;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.engine.CacheSize;
import dev.iotrail.replay.internal.engine.ReadAheadChoice;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.SimulationRules;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.stream.StreamOptions;
import dev.iotrail.replay.internal.stream.TraceLoader;
import dev.iotrail.trace.internal.formats.InputOptions;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that a user gave, as text. They are checked when they become a plan or a loader. */
public record ReplayOptions(Map<ReplayOption, List<String>> given) implements Serializable {
  public static final ReplayOptions NONE = new ReplayOptions(Map.of());

  /** Timed when read-ahead is asked for without a device. */
  public static final String DEFAULT_DEVICE = "ssd";

  private enum Trigger {
    ANY,
    MISS
  }

  /** Sets an option to a value, or to an array of them. Null unsets it. */
  public ReplayOptions with(ReplayOption option, @Nullable Object value) {
    Map<ReplayOption, List<String>> changed = new TreeMap<>(given);
    if (value == null) {
      changed.remove(option);
    } else {
      Stream<Object> values = value instanceof Object[] array ? Stream.of(array) : Stream.of(value);
      changed.put(option, values.map(Object::toString).toList());
    }
    return new ReplayOptions(changed);
  }

  /** Sets an option unless the user has. */
  public ReplayOptions withDefault(ReplayOption option, String value) {
    return has(option) ? this : with(option, value);
  }

  public boolean has(ReplayOption option) {
    return given.containsKey(option);
  }

  public boolean mix() {
    return isOn(MIX);
  }

  public int threads() {
    String usual = Integer.toString(Runtime.getRuntime().availableProcessors());
    int threads = Integer.parseInt(text(THREADS, usual));
    if (threads < 1) {
      throw Failure.usage("--threads must be at least 1");
    }
    return threads;
  }

  public List<Path> plugins() {
    return given.getOrDefault(PLUGIN, List.of()).stream().map(Path::of).toList();
  }

  /** The built-in policies and those of the plug-ins. */
  public PolicyCatalog catalog() {
    for (Path jar : plugins()) {
      if (!Files.exists(jar)) {
        throw Failure.of("--plugin " + jar + ": no such file");
      }
    }
    try {
      return PolicyCatalog.withPlugins(plugins());
    } catch (IllegalArgumentException e) {
      throw Failure.of(String.valueOf(e.getMessage()));
    }
  }

  public TraceLoader loader() {
    return new TraceLoader(inputOptions(), streamOptions());
  }

  public ReplayPlan plan() {
    int threads = threads();
    int blockSize = streamOptions().blockSize();
    List<CacheSize> sizes = new ArrayList<>();
    for (String item : items(SIZE, "auto")) {
      sizes.addAll(CacheSize.parse(item, blockSize));
    }
    List<ReadAheadChoice> readAheads = readAheads();
    SimulationRules rules = rules();
    return new ReplayPlan(policies(), sizes, readAheads, rules, threads);
  }

  private InputOptions inputOptions() {
    try {
      return InputOptions.of(text(INPUT_FORMAT), text(COLUMNS));
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
  }

  private StreamOptions streamOptions() {
    String blockSize = text(BLOCK_SIZE, "4k");
    long bytes = Quantities.wholeBytes(blockSize);
    if (bytes < 1 || bytes > 1 << 30) {
      throw Failure.usage(
          "bad --block-size '" + blockSize + "'; write 1 to 1g bytes, as in 512 or 4k");
    }
    return new StreamOptions((int) bytes, choice(WRITES, "reference", Writes.values()));
  }

  private List<ReadAheadChoice> readAheads() {
    Map<String, ReadAheadChoice> choices = new LinkedHashMap<>();
    for (String item : items(READ_AHEAD, "none")) {
      ReadAheadChoice choice = ReadAheadChoice.parse(item);
      choices.putIfAbsent(choice.name(), choice);
    }
    return List.copyOf(choices.values());
  }

  private SimulationRules rules() {
    String device = has(READ_AHEAD) ? text(DEVICE, DEFAULT_DEVICE) : text(DEVICE);
    return new SimulationRules(
        isOn(KEEP_REPEATS),
        choice(READ_AHEAD_ON, "any", Trigger.values()) == Trigger.MISS,
        device == null ? null : Device.parse(device));
  }

  private List<PolicySpec> policies() {
    List<String> items = items(POLICY, "all");
    PolicyCatalog catalog = catalog();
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

  private List<String> items(ReplayOption option, String usual) {
    return Choices.items(option.flag(), given.getOrDefault(option, List.of(usual)));
  }

  private <E extends Enum<E>> E choice(ReplayOption option, String usual, E[] choices) {
    return Choices.parse(option.flag(), text(option, usual), choices);
  }

  private boolean isOn(ReplayOption option) {
    return Boolean.parseBoolean(text(option));
  }

  private String text(ReplayOption option, String usual) {
    return Objects.requireNonNullElse(text(option), usual);
  }

  private @Nullable String text(ReplayOption option) {
    List<String> values = given.get(option);
    return values == null ? null : values.get(0);
  }
}
