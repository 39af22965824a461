package dev.iotrail.agent.internal.descriptor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.agent.internal.kernel.FileStatus;
import org.junit.jupiter.api.Test;

class FileIdentitiesTest {
  private int confused;
  private final FileIdentities inodes = new FileIdentities(() -> confused++);

  @Test
  void reusedNumberIsANewFileButAnUnlinkedOpenFileIsNot() {
    KnownFile first = inodes.identify(status(1, 1), true);
    inodes.delete(first);
    assertThat(inodes.identify(status(1, 0), false)).isSameAs(first);
    assertThat(inodes.identify(status(1, 1), true).identity).isNotEqualTo(first.identity);
  }

  @Test
  void failedDeleteOfAnOpenFileChangesNothing() {
    KnownFile open = inodes.open(status(1, 1), true);
    inodes.doom(open);
    assertThat(inodes.identify(status(1, 1), true)).isSameAs(open);
  }

  @Test
  void keepsOpenFilesAndCountsTheDeletedOnesThatItForgets() {
    KnownFile open = inodes.open(status(0, 1), true);
    for (int number = 1; number <= 40_000; number++) {
      inodes.delete(inodes.identify(status(number, 1), true));
    }
    assertThat(inodes.identify(status(0, 1), false)).isSameAs(open);
    assertThat(confused).isEqualTo(40_000 - 32_768);
  }

  private static FileStatus status(long inode, int links) {
    return new FileStatus(1, inode, 0, 0, links, 0, 0, 0);
  }
}
