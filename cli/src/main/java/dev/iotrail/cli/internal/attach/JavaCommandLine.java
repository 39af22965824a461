package dev.iotrail.cli.internal.attach;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A JVM's command line, split where the launcher splits it.
 *
 * @param flags the JVM's own flags from every source, the strongest last
 * @param program the main class, jar or module, and its arguments
 */
record JavaCommandLine(List<String> flags, List<String> program) {
  private static final Set<String> FLAGS_WITH_A_VALUE =
      Set.of(
          "-cp",
          "-classpath",
          "--class-path",
          "-p",
          "--module-path",
          "--upgrade-module-path",
          "--add-modules",
          "--limit-modules",
          "--add-opens",
          "--add-exports",
          "--add-reads",
          "--patch-module",
          "--enable-native-access",
          "--source");

  static JavaCommandLine of(LinuxProcess process) {
    List<String> flags = new ArrayList<>();
    flags.addAll(words(process.environment("JAVA_TOOL_OPTIONS")));
    flags.addAll(words(process.environment("JDK_JAVA_OPTIONS")));
    List<String> rest = new ArrayList<>(process.arguments());
    int at = Math.min(1, rest.size());
    int filesRead = 0;
    while (at < rest.size() && rest.get(at).matches("(?s)[-@].*")) {
      String word = rest.get(at++);
      if (word.matches("(@|-XX:VMOptionsFile=).+") && filesRead++ < 100) {
        rest.addAll(at, words(process.textOf(word.replaceFirst("@|-XX:VMOptionsFile=", ""))));
      } else if (FLAGS_WITH_A_VALUE.contains(word)) {
        at++;
      } else {
        flags.add(word);
      }
    }
    flags.addAll(words(process.environment("_JAVA_OPTIONS")));
    return new JavaCommandLine(flags, rest.subList(Math.min(at, rest.size()), rest.size()));
  }

  /** Whether the last word on an {@code -XX} switch is {@code sign}, which is + or -. */
  boolean sets(char sign, String name) {
    int plus = flags.lastIndexOf("-XX:+" + name);
    int minus = flags.lastIndexOf("-XX:-" + name);
    return sign == '+' ? plus > minus : minus > plus;
  }

  private static List<String> words(String text) {
    return Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"']++)++")
        .matcher(text.replaceAll("(?m)^\\s*#.*$", ""))
        .results()
        .map(word -> word.group().replaceAll("[\"']", ""))
        .toList();
  }
}
