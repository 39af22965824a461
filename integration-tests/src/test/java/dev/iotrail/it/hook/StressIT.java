package dev.iotrail.it.hook;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.hook.program.Stress;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.trace.Event;
import dev.iotrail.trace.Op;
import dev.iotrail.trace.TraceReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("agent")
class StressIT {
  private static Path data;
  private static Map<String, String> printed;
  private static Recording recording;
  private static long dropped;

  @BeforeAll
  static void run(@TempDir Path root) throws IOException {
    data = root.toRealPath().resolve("data");
    Files.createDirectories(data.resolve("reused"));
    ByteBuffer offsets = ByteBuffer.allocate(Stress.THREADS * Stress.CALLS * Long.BYTES);
    while (offsets.hasRemaining()) {
      offsets.putLong(offsets.position());
    }
    Files.write(data.resolve("offsets"), offsets.array());
    Files.write(data.resolve("deep"), offsets.array());
    Files.write(data.resolve("routes"), offsets.array());
    Files.createFile(data.resolve("direct"));
    List<String> flags = List.of(Child.agent("output=trace,include=data"));
    printed =
        Child.run(root, Child.java(flags, Stress.class))
            .succeeded()
            .out()
            .lines()
            .map(line -> line.split(": "))
            .collect(toMap(parts -> parts[0], parts -> parts[1]));
    recording = new Recording(new ArrayList<>());
    try (TraceReader reader = TraceReader.open(root.resolve("trace"))) {
      for (Event event = reader.next(); event != null; event = reader.next()) {
        recording.events().add(event);
      }
      dropped = reader.dropped();
    }
  }

  @Test
  void threadsThatShareADescriptorGetTheOffsetsThatTheyReallyRead() {
    Map<String, List<Long>> offsets =
        events("offsets").of(Op.READ).stream()
            .collect(groupingBy(event -> event.thread().name(), mapping(Event::offset, toList())));
    assertThat(offsets)
        .hasSize(Stress.THREADS)
        .allSatisfy((thread, list) -> assertThat(list).hasToString(printed.get(thread)));
  }

  @Test
  void racingAppendsAreWhereTheirBytesLanded() throws IOException {
    byte[] log = Files.readAllBytes(data.resolve("log"));
    List<Event> writes = events("log").of(Op.WRITE);
    assertThat(writes).extracting(Event::offset).hasSize(log.length).doesNotHaveDuplicates();
    assertThat(writes)
        .allMatch(event -> log[(int) event.offset()] == event.thread().name().charAt(0));
  }

  @Test
  void eachFileHasItsOwnIdentityAlthoughInodesAreReused() {
    Map<Integer, List<Op>> lives =
        events("reused").events().stream()
            .filter(event -> event.length() > 0 && event.op() != Op.OPEN)
            .collect(groupingBy(event -> event.file().id(), mapping(Event::op, toList())));
    assertThat(lives).hasSize(Stress.THREADS * Stress.CALLS / 10);
    assertThat(lives.values()).containsOnly(List.of(Op.WRITE, Op.READ, Op.DELETE));
  }

  @Test
  void atTheEndOfTheStackNoByteIsLostAndEveryReadIsRecordedOrCounted() {
    assertThat(printed).containsEntry("overflow", "500 500");
    List<Event> reads = events("deep").of(Op.READ);
    assertThat(reads.size() + dropped).isEqualTo(500);
    assertThat(reads).extracting(Event::offset).isSorted().doesNotHaveDuplicates().endsWith(499L);
  }

  @Test
  void droppedStreamsCanStillBeCollected() {
    assertThat(printed).containsEntry("collected", "true");
  }

  @Test
  void directIoIsRecorded() {
    Needs.that(!printed.get("direct").equals("unsupported"), "O_DIRECT in the temporary folder");
    assertThat(events("direct").summary(data))
        .isEqualTo("direct: OPEN 0, WRITE 4096+4096, READ 0+8192, CLOSE");
  }

  @Test
  void anOpenFileIsWatchedOnceItIsRenamedIntoAnIncludedFolder() {
    assertThat(events("inside").summary(data)).isEqualTo("inside: RENAME, WRITE 10+5, CLOSE");
  }

  @Test
  void hotCodeKeepsOneSignatureForEachRoute() {
    Map<Long, Set<Long>> routes =
        events("routes").of(Op.READ).stream()
            .collect(
                groupingBy(event -> event.context().signature(), mapping(Event::offset, toSet())));
    assertThat(routes.values())
        .hasSize(1 << Stress.ROUTE_BITS)
        .doesNotHaveDuplicates()
        .allMatch(offsets -> offsets.size() == 1);
  }

  private static Recording events(String name) {
    return recording.beneath(data.resolve(name));
  }
}
