package dev.iotrail.agent.internal.hook;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InodesTest {
  private final Inodes inodes = new Inodes();

  @Test
  void reusedNumberIsANewFileButAnUnlinkedOpenFileIsNot() {
    Inode first = inodes.identify(status(1, 1), true);
    inodes.delete(first);
    assertThat(inodes.identify(status(1, 0), false)).isSameAs(first);
    assertThat(inodes.identify(status(1, 1), true).identity).isNotEqualTo(first.identity);
  }

  @Test
  void failedDeleteOfAnOpenFileChangesNothing() {
    Inode open = inodes.open(status(1, 1), true);
    inodes.doom(open);
    assertThat(inodes.identify(status(1, 1), true)).isSameAs(open);
  }

  @Test
  void keepsOpenFilesAndCountsTheDeletedOnesThatItForgets() {
    Inode open = inodes.open(status(0, 1), true);
    for (int number = 1; number <= 40_000; number++) {
      inodes.delete(inodes.identify(status(number, 1), true));
    }
    assertThat(inodes.identify(status(0, 1), false)).isSameAs(open);
    assertThat(inodes.forgotten()).isEqualTo(40_000 - 32_768);
  }

  private static FileStatus status(long inode, int links) {
    return new FileStatus(1, inode, 0, 0, links, 0, 0, 0);
  }
}
