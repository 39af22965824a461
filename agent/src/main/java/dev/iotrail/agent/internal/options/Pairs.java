package dev.iotrail.agent.internal.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The {@code KEY=VALUE,KEY=VALUE} syntax. */
final class Pairs {
  private final Map<String, List<String>> values = new LinkedHashMap<>();

  Pairs(String text, List<String> keys) {
    for (String pair : split(text, keys)) {
      int equals = pair.indexOf('=');
      String key = (equals < 0 ? pair : pair.substring(0, equals)).strip();
      if (equals < 0 && !keys.contains(key)) {
        throw new OptionException(
            "'" + pair + "' is not KEY=VALUE; write a comma inside a value as %2C");
      }
      if (!keys.contains(key)) {
        throw new OptionException("unknown key '" + key + "'; use " + String.join(", ", keys));
      }
      if (equals < 0 || pair.substring(equals + 1).isBlank()) {
        throw new OptionException(key + " needs a value");
      }
      values.putIfAbsent(key, new ArrayList<>());
      all(key).add(decode(pair.substring(equals + 1)));
    }
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  List<String> all(String key) {
    return values.getOrDefault(key, List.of());
  }

  String one(String key, String fallback) {
    List<String> given = all(key);
    if (given.size() > 1) {
      throw new OptionException(key + " is given more than once");
    }
    return given.isEmpty() ? fallback : given.get(0);
  }

  /** Returns the value in lower case; the first choice is the default. */
  String choice(String key, String... choices) {
    String value = one(key, choices[0]).strip().toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(value)) {
      throw wrong(key, "use " + String.join(" or ", choices));
    }
    return value;
  }

  boolean flag(String key) {
    return choice(key, "false", "true").equals("true");
  }

  OptionException wrong(String key, String remedy) {
    return new OptionException(key + "=" + one(key, "") + ": " + remedy);
  }

  /** Splits at commas, except between the braces of a glob. */
  private static List<String> split(String text, List<String> keys) {
    List<String> pairs = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      if (at == text.length() || text.charAt(at) == ',') {
        String pair = text.substring(start, at);
        if (!pair.isBlank()) {
          pairs.add(pair);
        }
        start = at + 1;
      } else if (text.charAt(at) == '{' && closesGroup(text, at, keys)) {
        at = text.indexOf('}', at);
      }
    }
    return pairs;
  }

  /** A lone brace in one path must not pair with a brace in a later option. */
  private static boolean closesGroup(String text, int open, List<String> keys) {
    int close = text.indexOf('}', open);
    if (close < 0 || text.lastIndexOf('{', close) != open) {
      return false;
    }
    for (String key : keys) {
      if (text.substring(open, close).contains("," + key + "=")) {
        return false;
      }
    }
    return true;
  }

  private static String decode(String value) {
    return value.replace("%2C", ",").replace("%2c", ",").replace("%25", "%");
  }
}
