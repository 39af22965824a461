package dev.iotrail.agent.internal.cache.stats;

import dev.iotrail.agent.internal.cache.policy.CacheCounts;
import dev.iotrail.trace.Frame;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Words the stats as JSON, which is too little to bring a library into the host for. */
public final class StatsJson {
  private static final int FRAMES_SHOWN = 8;

  private final Map<String, Object> settings;

  /** The settings open every document. */
  public StatsJson(Map<String, Object> settings) {
    this.settings = settings;
  }

  String of(CacheCounts counts) {
    Map<String, Object> fields = new LinkedHashMap<>(settings);
    fields.putAll(counts.totals());
    fields.put("hit_ratio", counts.hitRatio());
    fields.put("partitions", counts.partitions());
    List<Object> contexts = new ArrayList<>();
    for (CacheCounts.Context context : counts.contexts()) {
      contexts.add(describe(context));
    }
    fields.put("contexts", contexts);
    return json(fields, "\n") + "\n";
  }

  private static Map<String, Object> describe(CacheCounts.Context context) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("context", HexFormat.of().toHexDigits(context.site().signature()));
    if (context.lastClass() != null) {
      fields.put("class", context.lastClass());
    }
    fields.put("references", context.references());
    fields.put("hits", context.hits());
    List<String> frames = new ArrayList<>();
    for (Frame frame : context.site().frames()) {
      if (frames.size() < FRAMES_SHOWN && !(frames.isEmpty() && isJdk(frame))) {
        frames.add(frame.type() + "." + frame.method() + ":" + frame.line());
      }
    }
    fields.put("frames", frames);
    return fields;
  }

  private static boolean isJdk(Frame frame) {
    String name = frame.type();
    return name.startsWith("java.") || name.startsWith("sun.") || name.startsWith("jdk.");
  }

  private static String json(Object value, String lineStart) {
    String inner = lineStart + "  ";
    if (value instanceof Map<?, ?> map) {
      StringJoiner text = new StringJoiner("," + inner, "{" + inner, lineStart + "}");
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        text.add(quote(String.valueOf(entry.getKey())) + ": " + json(entry.getValue(), inner));
      }
      return text.setEmptyValue("{}").toString();
    }
    if (value instanceof List<?> list) {
      StringJoiner text = new StringJoiner("," + inner, "[" + inner, lineStart + "]");
      for (Object element : list) {
        text.add(json(element, inner));
      }
      return text.setEmptyValue("[]").toString();
    }
    return value instanceof String text ? quote(text) : value.toString();
  }

  /** Only ASCII is written, so the file is also safe to print on a terminal. */
  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '"' || c == '\\') {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
