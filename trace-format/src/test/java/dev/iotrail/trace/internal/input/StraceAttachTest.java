package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.internal.Traces;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Logs of {@code strace -p}, in which no clone says which threads make a process. */
class StraceAttachTest {
  @Test
  void threadsShareOldAndNewDescriptors() throws IOException {
    Traces.Read read =
        read(
            """
        31 read(4</old>, "", 1) = 1
        32 read(4</old>, "", 2) = 2
        32 open("/new", O_RDONLY) = 5</new>
        33 read(5</new>, "", 10) = 10
        31 read(5</new>, "", 20) = 20
        33 close(5</new>) = 0
        33 open("/new", O_RDONLY) = 5</new>
        31 read(5</new>, "", 30) = 30
        """);
    assertThat(read.reads())
        .containsExactly("/old 0+1", "/old 1+2", "/new 0+10", "/new 10+20", "/new 0+30");
    assertThat(read.readers()).containsExactly(31L, 31L, 31L, 31L, 31L);
    assertThat(read.facts().warnings()).singleElement().asString().contains("strace -p");
  }

  @Test
  void theyDoWithoutPathsToo() throws IOException {
    Traces.Read read =
        read(
            """
        31 open("/new", O_RDONLY) = 5
        32 read(5, "", 1) = 1
        33 read(5, "", 2) = 2
        """);
    assertThat(read.reads()).containsExactly("/new 0+1", "/new 1+2");
  }

  @Test
  void oneNumberForTwoFilesShowsTwoProcesses() throws IOException {
    Traces.Read read =
        read(
            """
        31 read(4</a>, "", 1) = 1
        41 read(4</b>, "", 10) = 10
        32 read(4</a>, "", 2) = 2
        42 read(4</b>, "", 20) = 20
        31 read(4</a>, "", 3) = 3
        """);
    assertThat(read.reads()).containsExactly("/a 0+1", "/b 0+10", "/a 1+2", "/b 10+20", "/a 3+3");
    assertThat(read.readers()).containsExactly(31L, 41L, 31L, 41L, 31L);
  }

  @Test
  void soDoesOpeningANumberThatIsTaken() throws IOException {
    Traces.Read read =
        read(
            """
        31 open("/a", O_RDONLY) = 4</a>
        41 open("/a", O_RDONLY) = 4</a>
        31 read(4</a>, "", 1) = 1
        41 read(4</a>, "", 10) = 10
        31 close(4</a>) = 0
        41 read(4</a>, "", 20) = 20
        """);
    assertThat(read.reads()).containsExactly("/a 0+1", "/a 0+10", "/a 10+20");
    assertThat(read.readers()).containsExactly(31L, 41L, 41L);
    assertThat(read.facts().warnings()).isEmpty();
  }

  @Test
  void soDoesUsingANumberThatAnotherHasClosed() throws IOException {
    Traces.Read read =
        read(
            """
        31 read(4</a>, "", 1) = 1
        41 close(4</a>) = 0
        31 read(4</a>, "", 2) = 2
        """);
    assertThat(read.reads()).containsExactly("/a 0+1", "/a 1+2");
  }

  @Test
  void soDoTheNoticesOnStandardError() throws IOException {
    Traces.Read read =
        read(
            """
        strace: Process 31 attached
        strace: Process 41 attached
        [pid    31] read(4</a>, "", 1) = 1
        [pid    41] read(4</a>, "", 10) = 10
        """);
    assertThat(read.reads()).containsExactly("/a 0+1", "/a 0+10");
    assertThat(read.readers()).containsExactly(31L, 41L);
  }

  @Test
  void aThreadThatWasThereIsNotTakenForANewChild() throws IOException {
    Traces.Read read =
        read(
            """
        31 open("/a", O_RDONLY) = 4</a>
        31 fork() = 20
        32 close(4</a>) = 0
        32 open("/a", O_RDONLY) = 4</a>
        20 read(4</a>, "", 1) = 1
        31 read(4</a>, "", 10) = 10
        """);
    assertThat(read.reads()).containsExactly("/a 0+1", "/a 0+10");
    assertThat(read.readers()).containsExactly(20L, 31L);
  }

  @Test
  void readsThatOnlyAPathCouldPlaceAreCounted() throws IOException {
    assertThat(read("31 read(4, \"\", 1) = 1\n").facts().warnings())
        .singleElement()
        .asString()
        .contains("not in the log: 1;", "strace -y");
  }
}
