package dev.iotrail.agent.internal.cache.freshness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.agent.internal.kernel.InodeKey;
import java.io.BufferedReader;
import java.io.StringReader;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The rules of time, on a clock that the test turns. */
class FileFreshnessTest implements TimeSource {
  private static final long MILLI = 1_000_000;
  private static final long SECOND = 1000 * MILLI;

  private final FreshnessTable inodes =
      new FreshnessTable(
          Duration.ofSeconds(1), false, this, () -> new BufferedReader(new StringReader("")));
  private final FileFreshness inode = inodes.of(new InodeKey(1, 2));
  private long now = 1000 * SECOND + 1;
  private FileStamp stamp = new FileStamp(9000, 1, 1);

  @Override
  public long nanoTime() {
    return now;
  }

  @Override
  public long epochNanos() {
    return now;
  }

  @Test
  void aQuietFileIsCheckedEachIntervalAndKeepsItsBytes() {
    long content = content();
    now += SECOND - 1;
    assertThat(inode.viewFor(0, 1)).isNotNull();
    now += 1;
    assertThat(inode.viewFor(0, 1)).isNull();
    now += 3600 * SECOND;
    inode.opened(stamp);
    assertThat(content()).isEqualTo(content);
  }

  @Test
  void aNewChangeTimeDropsTheBytesAtAnOpen() {
    long content = content();
    stamp = new FileStamp(9000, 2, 1);
    inode.opened(stamp);
    assertThat(content()).isNotEqualTo(content);
  }

  @Test
  void aStampFromThisTickIsNotReliedOn() {
    stamp = new FileStamp(9000, now - MILLI, 1);
    long first = content();
    inode.opened(stamp);
    long second = content();
    now += 50 * MILLI;
    long third = content();
    inode.opened(stamp);
    assertThat(second).isNotIn(first, third);
    assertThat(content()).isEqualTo(third);
  }

  @Test
  void aTickIsTwoSecondsWhereTimesHaveNoFraction() {
    stamp = new FileStamp(9000, 999 * SECOND, 1);
    long content = content();
    inode.opened(stamp);
    assertThat(content()).isNotEqualTo(content);
  }

  @Test
  void aFileThatChangedLatelyIsReadOnceMoreAfterAMinute() {
    stamp = new FileStamp(9000, now - SECOND, 1);
    long first = content();
    now += 58 * SECOND;
    assertThat(content()).isEqualTo(first);
    now += SECOND;
    long second = content();
    now += 600 * SECOND;
    assertThat(content()).isEqualTo(second).isNotEqualTo(first);
  }

  @Test
  void anOwnWriteKeepsTheBytesOnlyUntilTheNextCheck() {
    long content = content();
    inode.endWrite(inode.beginChange(9000, 9010, () -> false), 9010);
    assertThat(inode.viewFor(9000, 9010).content()).isEqualTo(content);
    now += SECOND;
    assertThat(content()).isNotEqualTo(content);
  }

  @Test
  void aLockOnAnyFileHasThisOneChecked() {
    long content = content();
    inodes.beginRound();
    assertThat(inode.viewFor(0, 1)).isNull();
    assertThat(content()).isEqualTo(content);
  }

  @Test
  void aCheckThatAnOpenOvertookIsDiscarded() {
    FileStamp old = stamp;
    FileView view =
        inode.check(
            "/file",
            () -> {
              inode.opened(new FileStamp(9000, 2, 1));
              return old;
            });
    assertThat(view).isNull();
  }

  @Test
  void aCheckThatAnAppendOvertookDoesNotKnowTheEnd() {
    FileView view =
        inode.check(
            "/file",
            () -> {
              inode.endGrowth(inode.beginChange(9000, FileFreshness.END, () -> false));
              return stamp;
            });
    assertThat(view.knowsEnd(9000)).isTrue();
    assertThat(view.knowsEnd(9001)).isFalse();
  }

  private long content() {
    FileView view = inode.viewFor(0, 1);
    return (view != null ? view : inode.check("/file", () -> stamp)).content();
  }
}
