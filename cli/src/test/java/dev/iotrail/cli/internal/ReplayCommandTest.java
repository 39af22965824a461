package dev.iotrail.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayCommandTest {
  /**
   * Belady's string: FIFO misses 9 times with 3 blocks and 10 with 4; LRU 10 and 8; OPT 7 and 6.
   */
  private static final String BELADY = "1 2 3 4 1 2 5 1 2 3 4 5";

  @TempDir Path folder;

  @Test
  void theCsvHasTheTextbookCounts() throws IOException {
    Path trace = trace(BELADY);
    assertThat(Run.csv("--policy fifo,lru,opt --size 3,4", trace).out().replace(trace + ",", ""))
        .isEqualTo(
            """
            trace,policy,capacity_blocks,references,hits,misses,hit_ratio,repeats
            fifo,3,12,3,9,0.250000,0
            fifo,4,12,2,10,0.166667,0
            lru,3,12,2,10,0.166667,0
            lru,4,12,4,8,0.333333,0
            opt,3,12,5,7,0.416667,0
            opt,4,12,6,6,0.500000,0
            """);
  }

  /** Three passes over 1,000 keys: LRU hits only if they fit, and MRU keeps what fits. */
  @Test
  void aSampleIsMarkedAsAnEstimate() throws IOException {
    Path trace =
        trace(IntStream.range(0, 3000).mapToObj(i -> i % 1000 + " ").collect(Collectors.joining()));
    Run run = Run.csv("--policy lru,mru --size 500,100% --sample 10%", trace);
    assertThat(run.column("capacity_blocks")).containsExactly("500", "1000", "500", "1000");
    assertThat(run.column("hits")).containsExactly("0", "2000", "1000", "2000");
    assertThat(run.column("sampled_one_in")).containsOnly("10");
    assertThat(run.err())
        .contains(
            "estimates from 1 block in 10",
            "caches under 1,000 blocks",
            "those for mru may be many points out");
    assertThat(Run.replay("--policy lru --sample 10%", trace).out())
        .contains("3,000 references to about 1,000 distinct blocks", "Estimated hit ratio");
    for (String wrong : List.of("0%", "0.5", "101%", "1% --device ssd", "1% --by file")) {
      assertThat(Run.replay("--sample " + wrong, trace).status()).as(wrong).isEqualTo(2);
    }
    assertThat(Run.replay("--sample 0.0001%", trace(BELADY)).err()).contains("none of its blocks");
  }

  @Test
  void deletingAKeyDropsThatKeyAlone() throws IOException {
    Path trace = trace("key,op 1,get 2,get 1,delete 2,get 1,get");
    assertThat(Run.csv("--policy lru --size 5", trace).numbers("references", "hits"))
        .containsExactly(4.0, 1.0);
  }

  @Test
  void aJfrRecordingIsRefusedForItsLackOfOffsets() throws IOException {
    Path file = folder.resolve("run.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.FileWrite").withThreshold(Duration.ZERO);
      recording.start();
      trace(BELADY);
      recording.stop();
      recording.dump(file);
    }
    for (Run run : List.of(Run.replay("", file), Run.replay("--mix", trace(BELADY), file))) {
      assertThat(run.status()).isOne();
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).contains("has no offsets and may have a threshold");
    }
  }

  @Test
  void theTableAndTheJsonSayTheSame() throws IOException {
    Path trace = trace(BELADY);
    assertThat(Run.replay("--policy lru,opt --size 3,4", trace).out())
        .isEqualTo(
            trace
                + """
                : 12 references to 5 distinct blocks (20 KiB in blocks of 4 KiB)

                Hit ratio by cache size
                blocks       3       4
                bytes   12 KiB  16 KiB
                lru      16.7%   33.3%
                opt      41.7%   50.0%
                """);
    assertThat(Run.replay("--policy opt --size 4 --format json", trace).out())
        .isEqualToIgnoringWhitespace(
            """
            [{"trace": "%s", "policy": "opt", "capacity_blocks": 4, "references": 12,
              "hits": 6, "misses": 6, "hit_ratio": 0.500000, "repeats": 0}]"""
                .formatted(trace));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --size 7                          | 7
          --size 64m,64MB,64MiB             | 16384
          --size 1.5k,2048B --block-size 512 | 3 4
          --size 10%,0.001%,12.5%,200%      | 20 1 25 400
          --size 100t                       | 26843545600
          --size 5 --size 3,5               | 5 3
          --size auto                       | 2 4 10 20 40 100 200
          """)
  void sizesAreBlocksBytesOrShares(String options, String capacities) throws IOException {
    Path trace =
        trace(IntStream.range(0, 200).mapToObj(i -> "" + i).collect(Collectors.joining(" ")));
    assertThat(Run.csv("--policy lru " + options, trace).column("capacity_blocks"))
        .containsExactly(capacities.split(" "));
  }

  @Test
  void inACacheLargerThanTheTraceOnlyFirstReferencesMiss() throws IOException {
    assertThat(Run.csv("--size 100%,6,100t", trace(BELADY)).column("misses")).containsOnly("5");
    assertThat(Run.csv("--size 100t --read-ahead none,linux", trace(BELADY)).column("misses"))
        .allMatch(misses -> Integer.parseInt(misses) <= 5);
  }

  @Test
  void aRepeatIsAHitThatOnlyKeepRepeatsShowsToThePolicy() throws IOException {
    // Seen, the repeats make LFU keep block 1 rather than block 2.
    Path trace = trace("1 1 1 2 3 1");
    assertThat(Run.csv("--policy lfu --size 2", trace).numbers("hits", "repeats"))
        .containsExactly(2.0, 2.0);
    assertThat(Run.csv("--policy lfu --size 2 --keep-repeats", trace).numbers("hits", "repeats"))
        .containsExactly(3.0, 2.0);
  }

  @Test
  void anOpenOrAnEvictionEndsARunOfRepeatsButAnotherFileDoesNot() throws IOException {
    Path trace =
        trace("op,file,offset,length read,a,0,1 read,b,0,1 read,a,1,1 open,a,0,9 read,a,2,1");
    assertThat(Run.csv("--policy fifo --size 2", trace).numbers("hits", "repeats"))
        .containsExactly(2.0, 1.0);
    assertThat(Run.csv("--policy fifo --size 1", trace).numbers("hits", "repeats"))
        .containsExactly(1.0, 0.0);
  }

  @ParameterizedTest
  @CsvSource({"reference, 6, 3", "invalidate, 4, 1", "ignore, 4, 2"})
  void aWriteFollowsTheChosenRule(String rule, double references, double hits) throws IOException {
    Path trace = trace("op,file,offset,length read,a,0,8192 write,a,8191,2 read,a,0,8192");
    assertThat(
            Run.csv("--policy lru --size 9 --writes " + rule, trace).numbers("references", "hits"))
        .containsExactly(references, hits);
  }

  @ParameterizedTest
  @CsvSource({"truncate, 4097, 2", "truncate, 4096, 1", "truncate, 0, 0", "delete, 0, 0"})
  void truncationAndDeletionInvalidate(String op, int size, String hits) throws IOException {
    Path trace =
        trace("op,file,offset,length read,a,0,12288 " + op + ",a,0," + size + " read,a,0,12288");
    assertThat(Run.csv("--size 9", trace).column("hits")).containsOnly(hits);
  }

  @Test
  void mixedTracesTakeTurnsAndShareNoBlock() throws IOException {
    Path keys = trace("0 0 0 0 0");
    Path bytes = trace("file,offset,length a,0,1 a,0,1");
    // They alternate until the shorter ends, so one block holds only the last two references.
    Run run = Run.csv("--mix --policy lru --size 1,2", keys, bytes);
    assertThat(run.column("trace")).containsOnly(keys + "+" + bytes);
    assertThat(run.column("hits")).containsExactly("2", "5");
    assertThat(Run.csv("--mix --policy lru --size 9", bytes, bytes).numbers("misses"))
        .containsExactly(2.0);
  }

  @Test
  void inAMixEachKeyIsABlockAndEachByteIsNot() throws IOException {
    Path keys = trace("1 2 3 1");
    Path bytes = trace("file,offset,length a,1,1 a,2,1 a,3,1");
    assertThat(Run.csv("--mix --policy lru --size 9", keys, keys).numbers("misses"))
        .containsExactly(6.0);
    assertThat(Run.csv("--mix --policy lru --size 9", bytes, keys).numbers("misses"))
        .containsExactly(4.0);
  }

  @Test
  void manyTracesGetASummaryThatLeavesTheCsvWhole() throws IOException {
    // With 3 blocks OPT misses 7 of LRU's 10, and on the loop 5 of 8.
    Path[] traces = {trace(BELADY), trace("1 2 3 4 1 2 3 4")};
    String line = "(?m)^opt +2 +33\\.8% +30\\.8% +31\\.9% +33\\.8% +35\\.6% +36\\.8%$";
    Run csv = Run.csv("--policy opt --size 3", traces);
    assertThat(csv.column("policy")).containsExactly("opt", "opt");
    assertThat(csv.err()).contains("over LRU across 2 traces").containsPattern(line);
    assertThat(Run.replay("--policy opt --size 3", traces).out()).containsPattern(line);
  }

  @Test
  void aBadTraceIsReportedAndTheOthersStillRun() throws IOException {
    Run run =
        Run.replay("--policy lru --size 3 --format json", folder.resolve("absent"), trace(BELADY));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("absent");
    assertThat(run.out()).startsWith("[").contains("\"misses\":10").endsWith("]\n");
  }

  @Test
  void noticesSayWhatTheFiguresCannotShow() throws IOException {
    Path trace = trace("op,file,offset,length map,a,0,9 read,b,0,1");
    assertThat(Run.csv("--policy lru,race,acfc,opt --read-ahead linux", trace).err())
        .contains("access through a mapping is unseen")
        .contains("no contexts, so all of it is one call site to race\n")
        .contains("acting as LRU")
        .contains("opt runs without read-ahead")
        .contains("estimates from a model of the device ssd");
    assertThat(Run.csv("--policy lru", trace(BELADY)).err()).isEmpty();
  }

  @Test
  void anEmptyTraceIsRefusedWithItsLikelyCause() throws IOException {
    assertRefused(Run.replay("", trace("")), 1, "is empty");
    Path writes = trace("op,file,offset,length write,a,0,9");
    assertRefused(Run.replay("--writes ignore", writes), 1, "--writes leaves out");
    Path opens = trace("op,file,offset,length open,a,0,9 read,a,9,0");
    assertRefused(Run.replay("", opens), 1, "it has 2 events, but reads and writes no bytes");
    assertThat(Run.of("export", "--format=collapsed", opens.toString()).err())
        .contains("the export is empty");
  }

  @ParameterizedTest
  @ValueSource(strings = {"replay", "info", "report --output=-", "export", "export --format=keys"})
  void anEmptyFileGetsNoAdviceAboutRecording(String command) throws IOException {
    for (String content : List.of("", "#comment", "file,offset,length")) {
      List<String> words = new ArrayList<>(List.of(command.split(" ")));
      words.add(trace(content).toString());
      Run run = Run.of(words.toArray(String[]::new));
      assertRefused(run, 1, "the trace is empty");
      assertThat(run.err()).doesNotContain("--include");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --policy lruu             | unknown policy 'lruu'
          --policy lru,,arc         | empty item
          --policy race:nope=1      | unknown parameter 'nope'
          --policy acfc:hints=/none | /none: no such file
          --size 0                  | less than one block
          --size 0%                 | less than one block
          --size 1k                 | less than one block of 4 KiB
          --size=-5                 | bad size '-5'
          --size 1.5                | bad size '1.5'
          --size 99999999999t       | bad size
          --block-size 0            | bad --block-size '0'
          --writes drop             | choose from reference, invalidate, ignore
          --format xml              | choose from table, csv, json
          --threads 0               | at least 1
          --threads many            | 'many'
          --read-ahead fast         | unknown read-ahead 'fast'
          --read-ahead-on hit       | choose from any, miss
          --device floppy           | unknown device 'floppy'
          --device hdd,ssd          | takes one device
          --device latency=1ms      | needs both
          --device hdd:seek=4       | not a time
          --device hdd:bandwidth=0  | not bytes a second
          --nonsense                | Unknown option: '--nonsense'
          """)
  void wrongUsageIsRefusedBeforeAnyTraceIsRead(String options, String message) {
    assertRefused(Run.replay(options, folder.resolve("absent")), 2, message);
  }

  @Test
  void aTracesNameStaysText() throws IOException {
    Path hostile = Files.move(trace(BELADY), folder.resolve("a,\"b\"\n\033[2J"));
    for (String format : new String[] {"table", "csv", "json"}) {
      Run run = Run.replay("--policy race --size 1 --format " + format, hostile);
      assertThat(run.status()).isZero();
      assertThat(run.out() + run.err()).doesNotContain("\033").contains("\\n");
    }
    assertThat(Run.csv("--policy lru --size 1", hostile).out())
        .hasLineCount(2)
        .contains("a,\"\"b\"\"\\n\\u001b[2J\",lru");
  }

  @Test
  void anArgumentThatStartsWithAnAtSignIsAName() throws IOException {
    assertRefused(Run.of("replay", "@" + trace("--help")), 1, "no such file");
  }

  @Test
  void helpNamesEveryCommandAndPoliciesEveryPolicy() {
    assertThat(Run.of("--help").out())
        .contains("demo", "record", "cache", "attach", "info", "replay", "report", "export");
    assertThat(Run.of("help", "replay").out()).contains("--read-ahead-on", "Examples:");
    assertRefused(Run.of("reply"), 2, "unknown command 'reply'");
    assertThat(Run.of().status()).isEqualTo(2);
    String listing = Run.of("policies").out();
    for (var provider : PolicyCatalog.builtIn().providers()) {
      assertThat(listing)
          .containsPattern("(?m)^" + provider.name() + " ")
          .contains(provider.idea());
      provider
          .parameters()
          .forEach(p -> assertThat(listing).contains(p.name() + "=" + p.defaultValue()));
    }
  }

  private Path trace(String lines) throws IOException {
    return Run.trace(folder, lines);
  }

  private static void assertRefused(Run run, int status, String message) {
    assertThat(run.err()).hasLineCount(1).startsWith("iotrail: ").contains(message);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out()).isEmpty();
  }
}
