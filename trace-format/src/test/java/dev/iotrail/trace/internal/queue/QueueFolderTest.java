package dev.iotrail.trace.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceReader;
import dev.iotrail.trace.internal.Traces;
import dev.iotrail.trace.internal.queue.chronicle.Appender;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real writer, on real folders. */
class QueueFolderTest {
  @TempDir Path folder;

  private QueueWriter start(String run) throws IOException {
    QueueWriter writer = QueueWriter.create(folder.resolve(run), 1, 0);
    MemoryLog.defineSlotZero(writer);
    return writer;
  }

  private static void write(QueueWriter writer, int events) throws IOException {
    for (long i = 0; i < events; i++) {
      writer.event(TraceOp.READ, i * 9_000, 2_000, 0, 0, 0, i * 7919 % 100_003 * 4096, 4096);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStockTailerInAnotherProcessFollowsALiveRun(boolean readOnly) throws Exception {
    Path run = folder.resolve("run");
    List<String> seen = new ArrayList<>();
    Process tailer = null;
    try (QueueWriter writer = start("run")) {
      tailer = StockTailer.start(run, readOnly);
      BufferedReader lines = tailer.inputReader();
      // Each batch is written only once the last has been seen. They pass several mapped chunks.
      seen.add(lines.readLine());
      for (int batch = 0; batch < 50; batch++) {
        write(writer, 2500);
        writer.flush();
        seen.add(lines.readLine());
      }
      writer.finish();
      writer.close();
      seen.add(lines.readLine());
    } finally {
      if (tailer != null) {
        tailer.destroyForcibly().waitFor();
      }
    }

    List<String> stored = new ArrayList<>();
    try (QueueDocuments documents =
        new QueueDocuments(Files.newInputStream(run.resolve(Appender.QUEUE_FILE)))) {
      for (byte[] document = documents.next(); document != null; document = documents.next()) {
        stored.add(StockTailer.summary(document));
      }
    }
    assertThat(seen).isEqualTo(stored);
    assertThat(Traces.read(folder).events()).hasSize(50 * 2500);
    assertThat(Traces.read(folder).facts().complete()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4200})
  void chroniclesOwnTailerSeesTheSameDocuments(int batches) throws IOException {
    try (QueueWriter writer = start("run")) {
      // The larger run has enough batches for a second index entry, and enough bytes for several
      // chunks.
      for (int batch = 0; batch < batches; batch++) {
        write(writer, batch % 1000 == 999 ? 20_000 : 1);
        writer.flush();
      }
      writer.finish();
    }
    int count = 0;
    try (QueueDocuments ours =
            new QueueDocuments(
                Files.newInputStream(folder.resolve("run").resolve(Appender.QUEUE_FILE)));
        ChronicleQueue queue =
            SingleChronicleQueueBuilder.binary(folder.resolve("run")).readOnly(true).build();
        ExcerptTailer tailer = queue.createTailer()) {
      for (byte[] document = ours.next(); document != null; document = ours.next(), count++) {
        try (DocumentContext theirs = tailer.readingDocument()) {
          assertThat(theirs.wire().bytes().toByteArray()).isEqualTo(document);
        }
      }
      try (DocumentContext end = tailer.readingDocument()) {
        assertThat(end.isPresent()).isFalse();
      }
    }
    assertThat(count).isGreaterThan(batches);
  }

  @Test
  void aGrowingRunIsReadableSmallAndPrivate() throws IOException {
    try (QueueWriter writer = start("run")) {
      write(writer, 100);
      writer.flush();
      Traces.Read growing = Traces.read(folder);
      assertThat(growing.events()).hasSize(100);
      assertThat(growing.facts().complete()).isFalse();
      assertThat(growing.facts().warnings())
          .singleElement()
          .asString()
          .contains("still being written");
      write(writer, 8_000);
      writer.flush();
      assertThat(Traces.read(folder).events()).hasSize(8_100);
      assertThat(contents().values().stream().mapToInt(ByteBuffer::limit).sum())
          .isLessThan(500_000);
      writer.finish();
    }
    assertThat(contents().values().stream().mapToInt(ByteBuffer::limit).sum()).isLessThan(120_000);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("run"))))
        .isEqualTo("rwx------");
    for (Path file : contents().keySet()) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void readingChangesNoByteAndPassesOverStrayFiles() throws IOException {
    try (QueueWriter writer = start("run")) {
      write(writer, 5);
      writer.finish();
    }
    Files.writeString(folder.resolve("report.html"), "<html>");
    Map<Path, ByteBuffer> before = contents();
    before.keySet().forEach(file -> file.toFile().setReadOnly());
    for (String trace :
        List.of("", "run", "run/" + Appender.QUEUE_FILE, "run/" + Appender.METADATA_FILE)) {
      assertThat(Traces.read(folder.resolve(trace)).events()).hasSize(5);
    }
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aMissingQueueFileIsNamed() throws IOException {
    start("a").close();
    Files.delete(folder.resolve("a").resolve(Appender.QUEUE_FILE));
    assertThatThrownBy(() -> TraceReader.open(folder)).hasMessageContaining(".cq4 file is missing");
    try (QueueWriter writer = start("b")) {
      write(writer, 5);
      writer.finish();
    }
    Traces.Read read = Traces.read(folder);
    assertThat(read.events()).hasSize(5);
    assertThat(read.facts().complete()).isFalse();
    assertThat(read.facts().warnings()).singleElement().asString().contains(".cq4 file is missing");
  }

  @Test
  void anInterruptedWriterGoesOnAndLeavesNothingBehind() throws IOException {
    Thread.currentThread().interrupt();
    try (QueueWriter writer = start("run")) {
      write(writer, 100_000);
      writer.finish();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(Traces.read(folder).events()).hasSize(100_000);
    Path maps = Path.of("/proc/self/maps");
    if (Files.exists(maps)) {
      assertThat(Files.readString(maps)).doesNotContain(folder.toString());
    }
  }

  @Test
  void anEarlierRunIsNeverOverwritten() throws IOException {
    start("run").close();
    Map<Path, ByteBuffer> before = contents();
    assertThatThrownBy(() -> start("run")).isInstanceOf(IOException.class);
    assertThat(contents()).isEqualTo(before);
  }

  private Map<Path, ByteBuffer> contents() throws IOException {
    Map<Path, ByteBuffer> contents = new HashMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        contents.put(file, ByteBuffer.wrap(Files.readAllBytes(file)));
      }
    }
    return contents;
  }
}
