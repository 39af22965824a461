package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.internal.Traces;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Calls that free or take a descriptor while another thread's call is unfinished. */
class StraceOverlapTest {
  @Test
  void aCloseThatEndsLateClosesItsOwnFile() throws IOException {
    Traces.Read read =
        read(
            """
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 8
        7 open("/x", O_RDONLY) = 5</x>
        7 close(5</x> <unfinished ...>
        8 open("/y", O_RDONLY) = 5</y>
        8 read(5</y>, "", 10) = 10
        7 <... close resumed>) = 0
        8 read(5</y>, "", 20) = 20
        """);
    assertThat(read.reads()).containsExactly("/y 0+10", "/y 10+20");
    assertThat(read.brief().get(3)).isEqualTo("close /x 0+0");
    assertThat(read.fileIds()).containsExactly(0, 1, 1, 0, 1);
  }

  @Test
  void soDoesOneWithoutPathsOrOfAPipeOrOfARange() throws IOException {
    Traces.Read read =
        read(
            """
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 8
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 9
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 10
        7 open("/x", O_RDONLY) = 5
        7 close(5 <unfinished ...>
        9 close(6<pipe:[1]> <unfinished ...>
        10 close_range(7, 4294967295, 0 <unfinished ...>
        8 open("/x", O_RDONLY) = 5
        8 open("/y", O_RDONLY) = 6
        8 open("/z", O_RDONLY) = 7
        7 <... close resumed>) = 0
        9 <... close resumed>) = 0
        10 <... close_range resumed>) = 0
        8 read(5, "", 1) = 1
        8 read(6, "", 2) = 2
        8 read(7, "", 3) = 3
        """);
    assertThat(read.reads()).containsExactly("/x 0+1", "/y 0+2", "/z 0+3");
  }

  @Test
  void aCloseMayBePrintedWholeAfterTheOpenThatTookItsNumber() throws IOException {
    Traces.Read read =
        read(
            """
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 8
        7 open("/x", O_RDONLY) = 5</x>
        8 open("/y", O_RDONLY) = 5</y>
        8 read(5</y>, "", 10) = 10
        7 close(5</x>) = 0
        8 read(5</y>, "", 20) = 20
        """);
    assertThat(read.reads()).containsExactly("/y 0+10", "/y 10+20");
    assertThat(read.fileIds()).containsExactly(0, 1, 1, 0, 1);
  }

  @Test
  void aFailedCloseFreesItsNumberButAFailedCloseRangeDoesNot() throws IOException {
    Traces.Read read =
        read(
            """
        open("/x", O_RDONLY) = 5
        close_range(3, 9, 0) = -1 ENOSYS (Function not implemented)
        read(5, "", 1) = 1
        close(5) = -1 EIO (Input/output error)
        pipe([5, 6]) = 0
        read(5, "", 2) = 2
        """);
    assertThat(read.reads()).containsExactly("/x 0+1");
  }

  @Test
  void aReadOrDupKeepsTheFileThatItBeganWith() throws IOException {
    Traces.Read read =
        read(
            """
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 8
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 9
        7 open("/x", O_RDONLY) = 5</x>
        7 read(5</x>, "", 1) = 1
        7 read(5</x>,  <unfinished ...>
        9 fcntl(5</x>, F_DUPFD, 20 <unfinished ...>
        8 close(5</x>) = 0
        8 open("/y", O_RDONLY) = 5</y>
        7 <... read resumed>"", 2) = 2
        9 <... fcntl resumed>) = 20</x>
        8 read(5</y>, "", 10) = 10
        9 read(20</x>, "", 3) = 3
        """);
    assertThat(read.reads()).containsExactly("/x 0+1", "/x 1+2", "/y 0+10", "/x 3+3");
  }

  @Test
  void duringADup2ThePathSaysWhichFileANumberHas() throws IOException {
    Traces.Read read =
        read(
            """
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 8
        7 open("/x", O_RDONLY) = 5</x>
        7 open("/y", O_RDONLY) = 6</y>
        7 lseek(6</y>, 100, SEEK_SET) = 100
        7 dup2(6</y>, 5</x> <unfinished ...>
        8 read(5</x>, "", 1) = 1
        8 read(5</y>, "", 2) = 2
        7 <... dup2 resumed>) = 5</y>
        8 read(5</y>, "", 3) = 3
        """);
    assertThat(read.reads()).containsExactly("/x 0+1", "/y 100+2", "/y 102+3");
  }

  @Test
  void aChildHasTheDescriptorsFromWhenItWasForked() throws IOException {
    Traces.Read read =
        read(
            """
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 8
        7 open("/x", O_RDONLY) = 5</x>
        7 read(5</x>, "", 1) = 1
        7 vfork( <unfinished ...>
        8 close(5</x>) = 0
        8 open("/y", O_RDONLY) = 5</y>
        9 read(5</x>, "", 2) = 2
        7 <... vfork resumed>) = 9
        8 read(5</y>, "", 10) = 10
        """);
    assertThat(read.reads()).containsExactly("/x 0+1", "/x 1+2", "/y 0+10");
  }

  @Test
  void aThreadThatRunsBeforeItsCloneEndsKeepsItsPlaceInTheOrder() throws IOException {
    Traces.Read read =
        read(
            """
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 8
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD <unfinished ...>
        9 open("/x", O_RDONLY) = 5</x>
        9 close(5</x>) = 0
        8 open("/y", O_RDONLY) = 5</y>
        8 read(5</y>, "", 10) = 10
        7 <... clone resumed>) = 9
        8 read(5</y>, "", 20) = 20
        """);
    assertThat(read.reads()).containsExactly("/y 0+10", "/y 10+20");
  }

  @Test
  void aThreadThatUnsharesClosesOnlyItsOwnDescriptors() throws IOException {
    Traces.Read read =
        read(
            """
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 8
        7 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 9
        7 open("/x", O_RDONLY) = 5
        8 close_range(3, 9, CLOSE_RANGE_UNSHARE) = 0
        9 unshare(CLONE_FILES) = 0
        9 close(5) = 0
        7 read(5, "", 1) = 1
        """);
    assertThat(read.reads()).containsExactly("/x 0+1");
  }
}
