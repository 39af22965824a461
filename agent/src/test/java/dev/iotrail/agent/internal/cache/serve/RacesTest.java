package dev.iotrail.agent.internal.cache.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.Clock;
import dev.iotrail.agent.internal.cache.freshness.Inodes;
import dev.iotrail.agent.internal.cache.ledger.Ledger;
import dev.iotrail.agent.internal.cache.memory.Frames;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.hook.CachedFile;
import dev.iotrail.agent.internal.hook.FileIdentity;
import dev.iotrail.agent.internal.hook.FileStatus;
import dev.iotrail.agent.internal.hook.NamedFile;
import dev.iotrail.policies.internal.PolicyCatalog;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.StringReader;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each interleaving that matters, forced on a file that is an array. */
class RacesTest implements CachedFile.Reader {
  private static final int BLOCK = 4096;
  private static final NamedFile NAME = new NamedFile(new FileIdentity(1, 2, 0, 0), "/file");

  private final byte[] disk = new byte[4 * BLOCK];
  private final Frames frames = new Frames(4);
  private final Server server =
      new Server(
          new Ledger(PolicyCatalog.builtIn().parse("lru"), () -> null, 4, 10, frames),
          frames,
          new Inodes(
              Duration.ofHours(1), Clock.SYSTEM, () -> new BufferedReader(new StringReader(""))),
          new Server.Manner(false, false, false));
  private final CachedFile file = server.open(status(null), this);
  private Runnable duringNextFill = () -> {};
  private int size = disk.length;
  private int fills;

  @AfterEach
  void close() {
    server.close();
  }

  @Test
  void aWriteThatOvertakesAFillIsSeen() {
    duringNextFill = () -> begin(5, 7).end(1);
    assertThat(read(5)).isEqualTo(0);
    assertThat(read(5)).isEqualTo(7);
  }

  @Test
  void aFillThatEndsDuringAWriteIsPatched() {
    CachedFile.Write[] write = new CachedFile.Write[1];
    duringNextFill = () -> write[0] = begin(5, 7);
    assertThat(read(5)).isEqualTo(0);
    assertThat(read(5)).isEqualTo(CachedFile.PASS);
    write[0].end(1);
    assertThat(read(5)).isEqualTo(7);
    assertThat(fills).isEqualTo(1);
  }

  @Test
  void writesThatEndInTheOtherOrderLeaveTheFilesBytes() {
    read(5);
    CachedFile.Write first = begin(5, 1);
    begin(5, 2).end(1);
    first.end(1);
    assertThat(read(5)).isEqualTo(2);
  }

  @Test
  void aBufferThatChangesDuringItsWriteIsNotKept() {
    read(5);
    byte[] buffer = {1};
    CachedFile.Write write = file.beginWrite(buffer, 0, 1, 5);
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
    begin(5, 7).over = true;
    assertThat(read(5)).isEqualTo(CachedFile.PASS);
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
          file.truncated(2);
          file.truncated(size);
        };
    assertThat(read(5)).isEqualTo(9);
    assertThat(read(5)).isEqualTo(0);
  }

  @Test
  void aFileThatShrankUnseenIsLeftToTheKernel() {
    read(5);
    size = 10;
    assertThat(read(BLOCK)).isEqualTo(CachedFile.PASS);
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
    duringNextFill = server::close;
    assertThat(read(5)).isEqualTo(4);
    assertThat(read(BLOCK)).isEqualTo(0);
    assertThat(fills).isEqualTo(3);
  }

  private int read(int offset) {
    byte[] one = new byte[1];
    int count = file.read(null, one, 0, 1, offset, null);
    return count == 1 ? one[0] : count;
  }

  private CachedFile.Write begin(int offset, int value) {
    CachedFile.Write write = file.beginWrite(new byte[] {(byte) value}, 0, 1, offset);
    disk[offset] = (byte) value;
    return write;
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
  public boolean isDirect() {
    return false;
  }

  @Override
  public CallSite context() {
    throw new AssertionError("LRU needs no context");
  }
}
