package dev.iotrail.replay.internal.device;

import dev.iotrail.policies.internal.syntax.Quantities;
import dev.iotrail.replay.internal.error.Failure;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cost of one read request. docs/read-ahead.md gives the source of each preset.
 *
 * @param latency seconds that every request takes, whatever its size
 * @param seek seconds added when a request does not start where the previous one ended
 * @param bandwidth bytes a second
 */
public record Device(String name, double latency, double seek, double bandwidth) {
  public static final List<Device> PRESETS =
      List.of(
          new Device("cheetah-9lp", 0, 8.49e-3, 18.05e6),
          new Device("hdd", 0, 12.36e-3, 129e6),
          new Device("ssd", 92e-6, 0, 540e6),
          new Device("nvme", 70e-6, 0, 3200e6),
          new Device("network", 250e-6, 0, 500 << 20));

  /** No request takes minutes, so {@code 5m} is a slip for {@code 5ms}. */
  private static final List<String> LONG_UNITS = List.of("m", "h", "d");

  private static final List<String> SETTINGS = List.of("latency", "seek", "bandwidth");

  /**
   * Reads a preset, a preset with changes such as {@code hdd:seek=4ms}, or settings alone such as
   * {@code latency=80us,bandwidth=500m}.
   */
  public static Device parse(String text) {
    List<String> parts = List.of(text.strip().toLowerCase(Locale.ROOT).split("[:,]", -1));
    boolean named = !parts.get(0).contains("=");
    Device base = named ? preset(parts.get(0)) : null;
    Map<String, String> given = settings(parts.subList(named ? 1 : 0, parts.size()));
    if (base == null) {
      if (!given.containsKey("latency") || !given.containsKey("bandwidth")) {
        throw Failure.usage("--device needs both, as in latency=80us,bandwidth=500m");
      }
      base = new Device("", 0, 0, 0);
    }
    return new Device(
        text.strip(),
        seconds("latency", given.get("latency"), base.latency),
        seconds("seek", given.get("seek"), base.seek),
        bandwidth(given.get("bandwidth"), base.bandwidth));
  }

  public double seconds(long bytes, boolean continuesPrevious) {
    return latency + (continuesPrevious ? 0 : seek) + (double) bytes / bandwidth;
  }

  private static Device preset(String name) {
    for (Device preset : PRESETS) {
      if (preset.name.equals(name)) {
        return preset;
      }
    }
    String names = String.join(", ", PRESETS.stream().map(Device::name).toList());
    throw Failure.usage(
        "unknown device '" + name + "'; use " + names + ", or as in latency=80us,bandwidth=500m");
  }

  private static Map<String, String> settings(List<String> parts) {
    Map<String, String> given = new HashMap<>();
    for (String part : parts) {
      String[] pair = part.strip().split("=", 2);
      if (pair.length < 2 || !SETTINGS.contains(pair[0])) {
        throw Failure.usage(
            "--device takes one device, and '" + part + "' is not latency=, seek= or bandwidth=");
      }
      if (given.put(pair[0], pair[1]) != null) {
        throw Failure.usage("--device: " + pair[0] + " is given twice");
      }
    }
    return given;
  }

  private static double seconds(String setting, @Nullable String text, double otherwise) {
    if (text == null) {
      return otherwise;
    }
    double seconds = Quantities.seconds(text);
    if (seconds < 0 || LONG_UNITS.contains(Quantities.unit(text))) {
      throw Failure.usage(
          "--device: " + setting + " '" + text + "' is not a time such as 80us or 5ms");
    }
    return seconds;
  }

  private static double bandwidth(@Nullable String text, double otherwise) {
    if (text == null) {
      return otherwise;
    }
    long bytes = Quantities.wholeBytes(text.replaceFirst("/s$", ""));
    if (bytes <= 0) {
      throw Failure.usage("--device: bandwidth '" + text + "' is not bytes a second, such as 500m");
    }
    return (double) bytes;
  }
}
