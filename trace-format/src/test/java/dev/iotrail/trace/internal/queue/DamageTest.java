package dev.iotrail.trace.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.Traces;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DamageTest {
  private static byte[] run() throws IOException {
    MemoryLog log = new MemoryLog();
    try (QueueWriter writer = log.writer(1, 0)) {
      for (int i = 0; i < 30; i++) {
        writer.event(TraceOp.READ, i * 1000L, 10, 0, 0, 0, i * 7919L, i);
        if (i % 10 == 9) {
          writer.flush();
        }
      }
      writer.finish();
    }
    return log.bytes();
  }

  @Test
  void everyPrefixGivesItsWholeBatchesAndAWarning() throws IOException {
    byte[] run = run();
    List<IoEvent> all = MemoryLog.read(run).events();
    Set<Integer> counts = new HashSet<>();
    for (int length = 0; length < run.length; length++) {
      counts.add(assertIncompletePrefix(Arrays.copyOf(run, length), all));
    }
    assertThat(counts).containsExactlyInAnyOrder(0, 10, 20, 30);
  }

  @Test
  void noFlippedBitGivesAWrongEvent() throws IOException {
    byte[] run = run();
    List<IoEvent> all = MemoryLog.read(run).events();
    for (int bit = 0; bit < run.length * 8; bit++) {
      byte[] damaged = run.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertIncompletePrefix(damaged, all);
    }
  }

  @Test
  void aMissingBatchEndsTheRun() throws IOException {
    MemoryLog kept = new MemoryLog();
    try (QueueDocuments documents = new QueueDocuments(new ByteArrayInputStream(run()))) {
      for (int i = 0; i < 5; i++) {
        byte[] batch = documents.next();
        if (i != 2) {
          kept.append(batch, batch.length);
        }
      }
    }
    Traces.Read read = MemoryLog.read(kept.bytes());
    assertThat(read.events()).hasSize(10);
    assertThat(read.facts().warnings()).singleElement().asString().contains("a batch is missing");
  }

  @Test
  void aNewerVersionSaysToUpgrade() throws IOException {
    MemoryLog log = new MemoryLog();
    BatchWriter out = new BatchWriter(log);
    out.inline().text("iotrail");
    out.inline().number(2);
    out.flush();
    assertThatThrownBy(() -> MemoryLog.read(log.bytes()))
        .isInstanceOf(TraceException.class)
        .hasMessageContainingAll("version 2", "upgrade");
  }

  @Test
  void unknownTagsOperationsAndTrailingFieldsAreSkipped() throws IOException {
    // Spelled out from docs/trace-format.md.
    String records =
        "07696f747261696c 01  01 02 05 00"
            + "  02 09 00 01 02 00 00 02 2f61 63" // file /a, with a field too many
            + "  03 04 00 05 01 00  06 0b 00 0700000000000000 00 00"
            + "  55 03 ffffff" // an unknown tag
            + "  e2 40 14 03 02 01" // operation 64 at offset 10
            + "  c0 04 02 01  0a 00";
    MemoryLog log = new MemoryLog();
    BatchWriter out = new BatchWriter(log);
    for (byte b : HexFormat.of().parseHex(records.replace(" ", ""))) {
      out.inline().tag(b);
    }
    out.flush();
    Traces.Read read = MemoryLog.read(log.bytes());
    assertThat(read.brief()).containsExactly("read /a 10+4");
    assertThat(read.events().get(0).timeNanos()).isEqualTo(3);
    assertThat(read.facts().complete()).isTrue();
  }

  private static int assertIncompletePrefix(byte[] run, List<IoEvent> all) throws IOException {
    Traces.Read read = MemoryLog.read(run);
    assertThat(read.events()).isEqualTo(all.subList(0, read.events().size()));
    if (read.events().size() < all.size()) {
      assertThat(read.facts().complete()).isFalse();
      assertThat(read.facts().warnings()).hasSize(1);
    }
    return read.events().size();
  }
}
