package dev.iotrail.agent.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iotrail.agent.internal.context.StackMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @Test
  void recordsLosslesslyIntoTheWorkingFolderByDefault() {
    RecordOptions recording =
        new RecordOptions(
            Path.of("iotrail-trace").toAbsolutePath(),
            4L << 30,
            true,
            new SourceOptions(true, 0, true));
    assertThat(Options.parse(""))
        .isEqualTo(
            new Options(List.of(), List.of(), 128, StackMode.NATIVE, false, recording, null, null));
  }

  @Test
  void readsEveryRecordingKey() {
    assertThat(
            Options.parse(
                "mode=record,output=/t,include=/a,exclude=/a/b, include=/c,depth=9,max-size=1m,"
                    + "overflow=DROP,stacks=walker,mapped=false,mapped-window=7,metadata=false,native=true,"))
        .isEqualTo(
            new Options(
                List.of("/a", "/c"),
                List.of("/a/b"),
                9,
                StackMode.WALKER,
                true,
                new RecordOptions(
                    Path.of("/t"), 1 << 20, false, new SourceOptions(false, 7, false)),
                null,
                null));
  }

  @Test
  void aTraceThatRollsHasNoLargestSize() {
    RecordOptions recording = Options.parse("keep=64m").recording();
    assertThat(List.of(recording.keepBytes(), recording.maxBytes()))
        .containsExactly(64L << 20, Long.MAX_VALUE);
    assertThatThrownBy(() -> Options.parse("keep=64m,max-size=1g"))
        .hasMessageContaining("exclude each other");
    assertThatThrownBy(() -> Options.parse("keep=100k"))
        .hasMessageContaining("at least 1048576 bytes");
  }

  @Test
  void readsEveryCacheKey(@TempDir Path folder) throws IOException {
    Path plugin = Files.createFile(folder.resolve("p.jar"));
    CacheOptions cache =
        Options.parse(
                "mode=cache,cache=1g,include=/d,policy=race:threshold=3,read-ahead=linux,"
                    + "stats=/s.json,verify=true,jmx=true,revalidate=2m,sole-writer=true,plugin="
                    + plugin)
            .cache();
    assertThat(cache)
        .isEqualTo(
            new CacheOptions(
                false,
                1 << 30,
                "race:threshold=3",
                "linux",
                Path.of("/s.json"),
                true,
                true,
                Duration.ofMinutes(2),
                true,
                List.of(plugin)));
  }

  @Test
  void steeringNeedsNoBudgetAndReadsAheadByContext() {
    Options options = Options.parse("mode=steer");
    assertThat(options.cache()).isNull();
    assertThat(options.recording()).isNull();
    assertThat(options.steering().policy())
        .extracting(CacheOptions::bytes, CacheOptions::policy, CacheOptions::readAhead)
        .containsExactly(0L, "race:recent=auto", "context");
    assertThatThrownBy(() -> Options.parse("mode=steer,verify=true"))
        .hasMessageContaining("verify needs mode=cache");
  }

  @Test
  void aCacheRecordsOnlyWhenGivenAnOutput() {
    assertThat(Options.parse("mode=shadow,cache=1m").recording()).isNull();
    assertThat(Options.parse("mode=shadow,cache=1m,output=/t").recording()).isNotNull();
  }

  @ParameterizedTest
  @CsvSource({
    "8192, 8192",
    "8192b, 8192",
    "64k, 65536",
    "64MB, 67108864",
    "64MiB, 67108864",
    "1.5g, 1610612736",
    "2 T, 2199023255552"
  })
  void readsSizesInPowersOf1024(String size, long bytes) {
    assertThat(Options.parse("max-size=" + size).recording().maxBytes()).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          include=/a%2Cb              | /a,b
          include=/100%25             | /100%
          include=/a%252Cb            | /a%2Cb
          include=/50%off%2           | /50%off%2
          include=/k=v                | /k=v
          include=/d/*.{a,b},depth=3  | /d/*.{a,b}
          include=/{a,b}/{c,d}        | /{a,b}/{c,d}
          include=/a{,exclude=/{b,c}  | /a{
          include=/a{,exclude=/b}     | /a{
          include=/a\\{,exclude=/b\\} | /a\\{
          """)
  void takesAnyPath(String text, String include) {
    assertThat(Options.parse(text).includes()).containsExactly(include);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          outptu=/t                            | unknown key 'outptu'
          include=/a,b                         | 'b' is not KEY=VALUE
          output                               | output needs a value
          include=                             | include needs a value
          output=/a,output=/b                  | output is given more than once
          mode=replay                          | mode=replay: use record or cache or shadow
          overflow=block                       | overflow=block: use wait or drop
          depth=0                              | depth=0: use a whole number from 1 to 1024
          depth=1025                           | depth=1025
          depth=99999999999                    | depth=99999999999
          max-size=-1m                         | max-size=-1m
          max-size=1e9                         | max-size=1e9
          max-size=1..2m                       | max-size=1..2m
          max-size=99999999999t                | max-size=99999999999t
          cache=1m                             | cache needs mode=cache, mode=shadow or mode=steer
          mode=cache,include=/d                | mode=cache needs a size
          mode=cache,cache=1m                  | mode=cache needs include
          mode=shadow,cache=10%                | cache=10%
          mode=shadow,cache=100                | cache=100
          mode=shadow,cache=1m,verify=yes      | verify=yes
          mode=shadow,cache=1m,revalidate=5    | revalidate=5
          mode=shadow,cache=1m,plugin=/no/such | plugin=/no/such: cannot read
          """)
  void namesTheWrongOption(String text, String message) {
    assertThatThrownBy(() -> Options.parse(text))
        .isInstanceOf(OptionException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void theManualHasEveryKey() throws IOException {
    String page = Files.readString(Path.of(System.getProperty("iotrail.root"), "docs/agent.md"));
    assertThat(Options.keys()).allSatisfy(key -> assertThat(page).contains("| `" + key + "` |"));
  }
}
