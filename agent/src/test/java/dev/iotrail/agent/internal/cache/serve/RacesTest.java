package dev.iotrail.agent.internal.cache.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.FreshnessTable;
import dev.iotrail.agent.internal.cache.freshness.TimeSource;
import dev.iotrail.agent.internal.cache.memory.BlockMemory;
import dev.iotrail.agent.internal.cache.policy.LivePolicy;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.context.StackMode;
import dev.iotrail.agent.internal.event.Descriptor;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.OpenMode;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.StringReader;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each interleaving that matters, forced on a file that is an array. */
class RacesTest implements Descriptor {
  private static final int BLOCK = 4096;
  private static final NamedFile NAME = new NamedFile(new FileIdentity(1, 2, 0, 0), "/file");

  private final byte[] disk = new byte[4 * BLOCK];
  private final BlockMemory frames = new BlockMemory(4);
  private final BlockCache cache =
      new BlockCache(
          new LivePolicy(PolicyCatalog.builtIn().parse("lru"), () -> null, 4, 10, frames),
          frames,
          new FreshnessTable(
              Duration.ofHours(1),
              false,
              TimeSource.SYSTEM,
              () -> new BufferedReader(new StringReader(""))),
          new BlockCache.Settings(false, false, false, false));
  private final EventConsumer file = cache.watch(this, status(null));
  private final EventDispatcher events =
      new EventDispatcher(cache, new Contexts(1, StackMode.WALKER), fault -> {});
  private Runnable duringNextFill = () -> {};
  private int size = disk.length;
  private int fills;

  @AfterEach
  void close() {
    cache.close();
  }

  @Test
  void aWriteThatOvertakesAFillIsSeen() {
    duringNextFill = () -> begin(5, 7).end(1);
    assertThat(read(5)).isEqualTo(0);
    assertThat(read(5)).isEqualTo(7);
  }

  @Test
  void aFillThatEndsDuringAWriteIsPatched() {
    Write[] write = new Write[1];
    duringNextFill = () -> write[0] = begin(5, 7);
    assertThat(read(5)).isEqualTo(0);
    assertThat(read(5)).isEqualTo(CachedReader.PASS);
    write[0].end(1);
    assertThat(read(5)).isEqualTo(7);
    assertThat(fills).isEqualTo(1);
  }

  @Test
  void writesThatEndInTheOtherOrderLeaveTheFilesBytes() {
    read(5);
    Write first = begin(5, 1);
    begin(5, 2).end(1);
    first.end(1);
    assertThat(read(5)).isEqualTo(2);
  }

  @Test
  void aBufferThatChangesDuringItsWriteIsNotKept() {
    read(5);
    byte[] buffer = {1};
    Write write = begin(buffer, 5);
    buffer[0] = 2;
    disk[5] = 2;
    write.end(1);
    assertThat(read(5)).isEqualTo(2);
  }

  @Test
  void aWriteThatFailsMayHaveWritten() {
    read(5);
    begin(5, 7).end(-1);
    assertThat(read(5)).isEqualTo(7);
  }

  @Test
  void aWriteThatItsThreadCouldNotEndIsSeenAndCachingGoesOn() {
    read(5);
    begin(5, 7).event().over = true;
    assertThat(read(5)).isEqualTo(CachedReader.PASS);
    assertThat(read(5)).isEqualTo(7);
    assertThat(read(5)).isEqualTo(7);
    assertThat(fills).isEqualTo(2);
  }

  @Test
  void aTruncationThatOvertakesAFillIsSeen() {
    disk[5] = 9;
    duringNextFill =
        () -> {
          disk[5] = 0;
          truncated(2);
          truncated(size);
        };
    assertThat(read(5)).isEqualTo(9);
    assertThat(read(5)).isEqualTo(0);
  }

  @Test
  void aFileThatShrankUnseenIsLeftToTheKernel() {
    read(5);
    size = 10;
    assertThat(read(BLOCK)).isEqualTo(CachedReader.PASS);
  }

  @Test
  void aFillHoldsNoLockThatAnotherBlockNeeds() {
    disk[BLOCK] = 3;
    duringNextFill =
        () ->
            assertThat(CompletableFuture.supplyAsync(() -> read(BLOCK) + read(BLOCK)))
                .succeedsWithin(1, TimeUnit.MINUTES)
                .isEqualTo(6);
    assertThat(read(5)).isEqualTo(0);
  }

  @Test
  void aReadSurvivesTheReleaseOfTheMemory() {
    disk[5] = 4;
    read(BLOCK);
    duringNextFill = cache::close;
    assertThat(read(5)).isEqualTo(4);
    assertThat(read(BLOCK)).isEqualTo(0);
    assertThat(fills).isEqualTo(3);
  }

  private int read(int offset) {
    FileEvent read = begin(Operation.READ, new byte[1], offset);
    return read.answered ? read.bytes[0] : CachedReader.PASS;
  }

  private record Write(FileEvent event) {
    void end(long count) {
      event.length = count;
      event.completion.run();
    }
  }

  private Write begin(int offset, int value) {
    Write write = begin(new byte[] {(byte) value}, offset);
    disk[offset] = (byte) value;
    return write;
  }

  private Write begin(byte[] oneByte, int offset) {
    return new Write(begin(Operation.WRITE, oneByte, offset));
  }

  private FileEvent begin(Operation operation, byte[] oneByte, int offset) {
    FileEvent event = events.newEvent(operation, NAME, true);
    event.descriptor = new FileDescriptor();
    event.bytes = oneByte;
    event.address = 0;
    event.requested = 1;
    event.offset = offset;
    file.before(event);
    return event;
  }

  private void truncated(long length) {
    FileEvent event = events.newEvent(Operation.TRUNCATE, NAME, true);
    event.length = length;
    file.after(event);
  }

  @Override
  public int readAt(FileDescriptor fd, long address, int length, long offset) {
    int count = (int) Math.max(0, Math.min(length, size - offset));
    RawMemory.copyIn(disk, RawMemory.offsetOf(disk, offset), address, count);
    fills++;
    Runnable interruption = duringNextFill;
    duringNextFill = () -> {};
    interruption.run();
    return count;
  }

  @Override
  public FileStatus status(FileDescriptor fd) {
    return new FileStatus(1, 2, 0, size, 1, 0, 1, 1);
  }

  @Override
  public NamedFile name() {
    return NAME;
  }

  @Override
  public OpenMode mode() {
    return OpenMode.UPDATING;
  }

  @Override
  public boolean isAnswerable() {
    return true;
  }
}
