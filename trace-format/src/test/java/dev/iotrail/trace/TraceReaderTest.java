package dev.iotrail.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceReaderTest {
  /** Every later version must read this stored trace. Never write it anew. */
  @Test
  void readsVersionOne() throws Exception {
    TraceThread main = new TraceThread(4242, 1, "main");
    TraceFile data = new TraceFile(0, "/data/shop.db");
    Frame outer = new Frame("shop.Main", "main", "Main.java", 12);
    Context lookUp =
        new Context(
            0,
            0x1122334455667788L,
            List.of(new Frame("shop.Index", "find", "Index.java", 80), outer));
    Context save = new Context(1, -2, List.of(new Frame("shop.Store", "save", "", 0), outer));
    try (TraceReader reader =
        TraceReader.open(Path.of(getClass().getResource("/version-1").toURI()))) {
      List<Event> events = new ArrayList<>();
      for (Event event = reader.next(); event != null; event = reader.next()) {
        events.add(event);
      }
      assertThat(events)
          .containsExactly(
              new Event(100, 50, Op.OPEN, main, data, 0, 5L << 30, lookUp),
              new Event(200, 30, Op.READ, main, data, 4L << 30, 4096, lookUp),
              new Event(300, 30, Op.READ, main, data, (4L << 30) + 4096, 4096, lookUp),
              new Event(290, 70, Op.WRITE, new TraceThread(4242, 9, "säver"), data, 0, 100, save),
              new Event(500, 10, Op.RENAME, main, new TraceFile(0, "/data/old.db"), 0, 0, save));
      assertThat(reader.dropped()).isEqualTo(3);
      assertThat(reader.complete()).isTrue();
      assertThat(reader.warnings()).isEmpty();
    }
  }

  @Test
  void saysWhyThereIsNoTrace(@TempDir Path folder) {
    assertThatThrownBy(() -> TraceReader.open(folder))
        .isInstanceOf(TraceException.class)
        .hasMessageContainingAll("empty", "no JVM");
    assertThatThrownBy(() -> TraceReader.open(folder.resolve("x")))
        .hasMessageContaining("no such file or folder");
  }
}
