package dev.iotrail.trace.internal.input.jfr;

import dev.iotrail.trace.internal.PlainText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import jdk.jfr.EventType;
import jdk.jfr.consumer.RecordedEvent;

/** What a recording says of the settings that kept file events out of it. */
final class JfrSettings {
  static final String READ = "jdk.FileRead";
  static final String WRITE = "jdk.FileWrite";
  static final String FORCE = "jdk.FileForce";

  private static final Map<String, String> CALLS =
      Map.of(READ, "reads", WRITE, "writes", FORCE, "syncs");
  private static final String REMEDY = "for every call, use 'iotrail record'";

  private record Setting(long type, String name, String value) {}

  private final Set<Setting> settings = new LinkedHashSet<>();
  private final Map<Long, String> fileEvents = new HashMap<>();

  void add(RecordedEvent setting) {
    settings.add(
        new Setting(
            setting.getLong("id"),
            String.valueOf(setting.getString("name")),
            String.valueOf(setting.getString("value"))));
  }

  void name(List<EventType> types) {
    for (EventType type : types) {
      String calls = CALLS.get(type.getName());
      if (calls != null) {
        fileEvents.put(type.getId(), calls);
      }
    }
  }

  /** A sentence on which calls are missing. */
  String limits() {
    List<String> limits = known();
    if (!limits.isEmpty()) {
      return "JFR left out " + String.join(", ", limits) + "; " + REMEDY;
    }
    return values("threshold").isEmpty()
        ? "JFR leaves out calls quicker than a threshold, 20 ms by default, and this recording does not say what its own was; "
            + REMEDY
        : "JFR had no threshold here, but it records no opens, closes or access through mappings";
  }

  /** The same, for a recording without any. */
  String advice() {
    List<String> limits = known();
    return (limits.isEmpty()
            ? "JFR leaves out calls quicker than a threshold, 20 ms by default"
            : "JFR left out " + String.join(", ", limits))
        + "; "
        + REMEDY;
  }

  private List<String> known() {
    List<String> limits = new ArrayList<>();
    for (String threshold : values("threshold")) {
      if (!threshold.matches("0 ?[a-z]*")) {
        limits.add(
            callsWith("threshold", threshold)
                + " quicker than its threshold of "
                + PlainText.escape(threshold));
      }
    }
    for (String throttle : values("throttle")) {
      if (!throttle.equals("off")) {
        limits.add(
            callsWith("throttle", throttle)
                + " beyond its throttle of "
                + PlainText.escape(throttle));
      }
    }
    if (values("enabled").contains("false")) {
      limits.add("all " + callsWith("enabled", "false"));
    }
    return limits;
  }

  private String callsWith(String name, String value) {
    return fileEvents.entrySet().stream()
        .filter(event -> settings.contains(new Setting(event.getKey(), name, value)))
        .map(Map.Entry::getValue)
        .sorted()
        .collect(Collectors.joining(" and "));
  }

  private List<String> values(String name) {
    return settings.stream()
        .filter(setting -> setting.name.equals(name) && fileEvents.containsKey(setting.type))
        .map(Setting::value)
        .distinct()
        .toList();
  }
}
