package dev.iotrail.trace.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.Traces;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class MergeTest {
  private record Use(long time, TraceOp op, long inode, long created, long generation) {}

  private static Use read(long time, long inode, long created, long generation) {
    return new Use(time, TraceOp.READ, inode, created, generation);
  }

  private static byte[] run(long pid, long start, Use... uses) throws IOException {
    MemoryLog log = new MemoryLog();
    try (QueueWriter writer = log.writer(pid, start)) {
      for (Use use : uses) {
        writer.defineFile(0, 1, use.inode(), use.created(), use.generation(), "/" + pid);
        writer.event(use.op(), use.time(), 0, 0, 0, 0, 0, 1);
      }
      writer.finish();
    }
    return log.bytes();
  }

  @Test
  void runsInterleaveByTimeAndEachKeepsItsOwnOrder() throws IOException {
    Traces.Read read =
        MemoryLog.read(
            run(2, 1010, read(5, 1, 0, 0), read(40, 1, 0, 0)),
            run(1, 1000, read(10, 1, 0, 0), read(30, 1, 0, 0), read(12, 1, 0, 0)));
    assertThat(read.events())
        .extracting(event -> event.thread().process() + "@" + event.timeNanos())
        .containsExactly("1@10", "2@15", "1@30", "1@12", "2@50");
    assertThat(read.events()).extracting(event -> event.context().id()).containsOnly(0);
    assertThat(read.facts().runs()).isEqualTo(2);
  }

  @Test
  void acrossRunsAFileIsItsInodeAndCreationTime() throws IOException {
    Traces.Read read =
        MemoryLog.read(
            run(1, 0, read(1, 10, 500, 0), read(2, 11, 500, 0), read(3, 12, 0, 0)),
            run(2, 100, read(1, 10, 500, 7), read(2, 11, 600, 0), read(3, 12, 700, 0)));
    assertThat(read.fileIds()).containsExactly(0, 1, 2, 0, 3, 2);
  }

  @Test
  void aReusedInodeIsANewFile() throws IOException {
    Traces.Read read =
        MemoryLog.read(
            run(
                1,
                0,
                read(1, 10, 0, 0),
                read(2, 10, 0, 1),
                read(3, 10, 0, 0),
                new Use(4, TraceOp.DELETE, 11, 0, 0)),
            run(2, 100, read(1, 10, 0, 0), read(2, 11, 0, 0)));
    assertThat(read.fileIds()).containsExactly(0, 1, 0, 2, 1, 3);
  }
}
