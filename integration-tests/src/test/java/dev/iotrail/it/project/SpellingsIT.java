package dev.iotrail.it.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.cli.internal.launch.DurationConverter;
import dev.iotrail.cli.internal.launch.SizeConverter;
import dev.iotrail.it.support.Project;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.engine.CacheSize;
import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.TypeConversionException;

/**
 * What release 0.1.0 made of each spelling of a size or a time, in each place that takes one. A
 * minus stands for a refusal. A plus marks what it refused in that place and took in another.
 */
class SpellingsIT {
  /** The agent's jar hides its classes. */
  private static URLClassLoader agent;

  @BeforeAll
  static void loadTheAgent() throws IOException {
    URL[] classes = {Project.ROOT.resolve("agent/target/classes").toUri().toURL()};
    agent = new URLClassLoader(classes, SpellingsIT.class.getClassLoader());
  }

  @AfterAll
  static void closeTheAgent() throws IOException {
    agent.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4096                | 4096                | 4096                | 4096                | -
          8192b               | 8192                | 16                  | 8192                | +ok
          8192 B              | 8192                | 16                  | 8192                | +ok
          64k                 | 65536               | 128                 | 65536               | ok
          64K                 | 65536               | 128                 | 65536               | ok
          64kb                | 65536               | 128                 | 65536               | ok
          64KiB               | 65536               | 128                 | 65536               | ok
          64 MB               | 67108864            | 131072              | 67108864            | +ok
          1.5m                | 1572864             | 3072                | 1572864             | ok
          1.5GiB              | 1610612736          | 3145728             | 1610612736          | ok
          .5m                 | 524288              | 1024                | 524288              | +ok
          5.m                 | 5242880             | +10240              | +5242880            | +ok
          0005k               | 5120                | 10                  | 5120                | ok
          2t                  | 2199023255552       | 4294967296          | 2199023255552       | ok
          4.9k                | 5017                | 9                   | 5017                | ok
          4096.5              | 4096                | -                   | -                   | -
          1  m                | 1048576             | +2048               | +1048576            | +ok
          ' 1m '              | 1048576             | 2048                | 1048576             | +ok
          1048576t            | 1152921504606846976 | 2251799813685248    | 1152921504606846976 | ok
          1048577t            | -                   | 2251801961168896    | 1152922604118474752 | ok
          0                   | -                   | -                   | -                   | -
          0k                  | -                   | -                   | -                   | -
          100                 | -                   | 100                 | 100                 | -
          9223372036854775807 | -                   | 9223372036854775807 | 9223372036854775807 | -
          9223372036854775808 | -                   | -                   | -                   | -
          1e6                 | -                   | -                   | -                   | -
          -1m                 | -                   | -                   | -                   | -
          1..2m               | -                   | -                   | -                   | -
          1ki                 | -                   | -                   | -                   | -
          1p                  | -                   | -                   | -                   | -
          m                   | -                   | -                   | -                   | -
          1 1k                | -                   | -                   | -                   | -
          """)
  void sizes(String text, String agentBytes, String replayBlocks, String bandwidth, String forAgent)
      throws Exception {
    check(agentBytes, () -> agentOption("max-size=" + text, "recording", "maxBytes"));
    check(replayBlocks, () -> CacheSize.parse(text, 512).get(0).blocks(0));
    check(bandwidth, () -> (long) Device.parse("hdd:bandwidth=" + text).bandwidth());
    check(forAgent, () -> new SizeConverter().convert(text).equals(text) ? "ok" : "changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0      | PT0S     | -        | 0.0
          0s     | PT0S     | -        | 0.0
          30     | -        | PT30S    | -
          1.5    | -        | PT1.5S   | -
          500ms  | PT0.5S   | PT0.5S   | 0.5
          500MS  | PT0.5S   | PT0.5S   | 0.5
          2 s    | PT2S     | PT2S     | 2.0
          1.5s   | PT1.5S   | PT1.5S   | 1.5
          .5s    | PT0.5S   | +PT0.5S  | 0.5
          5.s    | PT5S     | +PT5S    | +5.0
          5m     | PT5M     | PT5M     | -
          1h     | PT1H     | PT1H     | -
          1d     | +PT24H   | PT24H    | -
          80us   | +PT0S    | -        | 8.0E-5
          80µs   | +PT0S    | -        | 8.0E-5
          250ns  | +PT0S    | -        | 2.5E-7
          5.5ms  | PT0.005S | PT0.006S | 0.0055
          0.4ms  | PT0S     | -        | 4.0E-4
          ' 2s ' | PT2S     | PT2S     | 2.0
          1e3s   | -        | -        | -
          -1s    | -        | -        | -
          1w     | -        | -        | -
          s      | -        | -        | -
          1.2.3s | -        | -        | -
          """)
  void times(String text, String revalidate, String attach, String seekSeconds) throws Exception {
    check(
        revalidate,
        () -> agentOption("mode=shadow,cache=1m,revalidate=" + text, "cache", "revalidate"));
    check(attach, () -> new DurationConverter().convert(text));
    check(seekSeconds, () -> Device.parse("hdd:seek=" + text).seek());
  }

  @ParameterizedTest
  @CsvSource({
    "10%, 100",
    "10 %, 100",
    ".5%, 5",
    "2.5%, 25",
    "1000000%, 10000000",
    "1000001%, -",
    "0%, -",
    "%, -",
    "1k%, -"
  })
  void sharesOfAThousandBlocks(String text, String blocks) throws Exception {
    check(blocks, () -> CacheSize.parse(text, 512).get(0).blocks(1000));
  }

  private static void check(String expected, Callable<Object> parser) throws Exception {
    String found;
    try {
      found = parser.call().toString();
    } catch (Failure | TypeConversionException refused) {
      found = "-";
    } catch (InvocationTargetException e) {
      assertThat(e.getCause().getClass().getSimpleName()).isEqualTo("OptionException");
      found = "-";
    }
    assertThat(found).isEqualTo(expected.replace("+", ""));
  }

  private static Object agentOption(String text, String group, String field) throws Exception {
    Class<?> type = agent.loadClass("dev.iotrail.agent.internal.options.Options");
    Object options = type.getMethod("parse", String.class).invoke(null, text);
    Object part = type.getMethod(group).invoke(options);
    return part.getClass().getMethod(field).invoke(part);
  }
}
