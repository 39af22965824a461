package dev.iotrail.agent.internal.cache.freshness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.agent.internal.kernel.InodeKey;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code sole-writer=true} takes on trust, and what it does not. */
class SoleWriterTest implements TimeSource {
  private static final long SECOND = 1_000_000_000L;

  private final FreshnessTable files =
      new FreshnessTable(
          Duration.ofSeconds(1), true, this, () -> new BufferedReader(new StringReader("")));
  private final FileFreshness file = files.of(new InodeKey(1, 2));
  private long now = 1000 * SECOND + 1;
  private FileStamp stamp = new FileStamp(9000, 1, 1);
  @TempDir Path folder;
  private RandomAccessFile writer;
  private long content;

  @BeforeEach
  void beginToWrite() throws IOException {
    writer = new RandomAccessFile(folder.resolve("file").toFile(), "rw");
    write();
    content = content();
  }

  @AfterEach
  void close() throws IOException {
    writer.close();
  }

  @Override
  public long nanoTime() {
    return now;
  }

  @Override
  public long epochNanos() {
    return now;
  }

  @Test
  void ownWritesKeepTheBytesOverChecksOpensAndLocks() throws IOException {
    for (int second = 0; second < 100; second++) {
      write();
      file.opened(stamp);
      files.beginRound();
      assertThat(content()).isEqualTo(content);
      write();
      now += SECOND;
      assertThat(content()).isEqualTo(content);
    }
    now += 100 * SECOND;
    assertThat(content()).isEqualTo(content);
  }

  @Test
  void aChangeWhileThisJvmWritesNothingIsSeen() {
    now += SECOND;
    stamp = new FileStamp(9000, now, now);
    assertThat(content()).isNotEqualTo(content);
  }

  @Test
  void aFileThatShrankIsSeen() throws IOException {
    write();
    stamp = new FileStamp(8999, now, now);
    file.opened(stamp);
    assertThat(content()).isNotEqualTo(content);
  }

  /** Its inode may then be another file's. */
  @Test
  void theTrustEndsWhenTheWriterCloses() throws IOException {
    write();
    writer.close();
    file.opened(stamp);
    assertThat(content()).isNotEqualTo(content);
  }

  @Test
  void aNewWriterDoesNotHideAChangeFromBeforeIt() throws IOException {
    writer.close();
    writer = new RandomAccessFile(folder.resolve("file").toFile(), "rw");
    write();
    now += SECOND;
    assertThat(content()).isNotEqualTo(content);
  }

  private void write() throws IOException {
    file.writesThrough(writer.getFD());
    InFlightRange range = file.beginChange(0, 10, () -> false);
    stamp = new FileStamp(9000, ++now, now);
    file.endWrite(range, 10);
  }

  private long content() {
    FileView view = file.viewFor(0, 1);
    return (view != null ? view : file.check("/file", () -> stamp)).content();
  }
}
