package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.internal.Traces;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/**
 * In a PID namespace, a clone returns another number than the one that begins its child's lines.
 */
class StraceNamespaceTest {
  @Test
  void threadsAndChildrenInheritAsAnywhere() throws IOException {
    Traces.Read read =
        read(
            """
        900 execve("/bin/app", [], 0x1) = 0
        900 open("/a", O_RDONLY) = 3</a>
        900 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 2
        905 read(3</a>, "", 1) = 1
        905 vfork( <unfinished ...>
        911 read(3</a>, "", 2) = 2
        911 close(3</a>) = 0
        905 <... vfork resumed>) = 3
        900 read(3</a>, "", 3) = 3
        """);
    assertThat(read.reads()).containsExactly("/a 0+1", "/a 1+2", "/a 3+3");
    assertThat(read.readers()).containsExactly(900L, 911L, 900L);
    assertThat(read.facts().warnings()).isEmpty();
  }

  @Test
  void childrenThatAppearOutOfOrderArePairedByTheirNumbers() throws IOException {
    Traces.Read read =
        read(
            """
        900 execve("/bin/app", [], 0x1) = 0
        900 open("/a", O_RDONLY) = 3
        900 fork() = 2
        900 close(3) = 0
        900 open("/b", O_RDONLY) = 3
        900 fork() = 3
        920 read(3, "", 2) = 2
        910 read(3, "", 1) = 1
        """);
    assertThat(read.reads()).containsExactly("/b 0+2", "/a 0+1");
    assertThat(read.facts().warnings()).singleElement().asString().contains("--pidns-translation");
  }

  @Test
  void aThreadThatStaysSilentDoesNotTakeALaterChildsPlace() throws IOException {
    Traces.Read read =
        read(
            """
        900 execve("/bin/app", [], 0x1) = 0
        900 open("/a", O_RDONLY) = 3
        900 clone(flags=CLONE_VM|CLONE_FILES|CLONE_THREAD) = 2
        900 fork() = 3
        920 close(3) = 0
        900 read(3, "", 1) = 1
        900 fork() = 4
        930 read(3, "", 2) = 2
        """);
    assertThat(read.reads()).containsExactly("/a 0+1", "/a 1+2");
    assertThat(read.readers()).containsExactly(900L, 930L);
  }

  @Test
  void stracesTranslationIsBelieved() throws IOException {
    Traces.Read read =
        read(
            """
        900 execve("/bin/app", [], 0x1) = 0
        900 open("/a", O_RDONLY) = 3
        900 fork() = 2 /* 32000 in strace's PID NS */
        900 close(3) = 0
        900 open("/b", O_RDONLY) = 3
        900 fork() = 3 /* 301 in strace's PID NS */
        301 read(3, "", 2) = 2
        32000 read(3, "", 1) = 1
        """);
    assertThat(read.reads()).containsExactly("/b 0+2", "/a 0+1");
    assertThat(read.facts().warnings()).isEmpty();
  }

  @Test
  void aNumberInTheNamespaceMayAlsoBeOneOfTheLogs() throws IOException {
    Traces.Read read =
        read(
            """
        2 execve("/bin/unshare", [], 0x1) = 0
        2 open("/a", O_RDONLY) = 3
        2 unshare(CLONE_NEWPID) = 0
        2 fork() = 3
        3 close(3) = 0
        3 open("/b", O_RDONLY) = 3
        3 fork() = 2
        4 read(3, "", 2) = 2
        2 read(3, "", 1) = 1
        """);
    assertThat(read.reads()).containsExactly("/b 0+2", "/a 0+1");
  }

  @Test
  void onStandardErrorAChildIsNotTakenForTheFirstThread() throws IOException {
    Traces.Read read =
        read(
            """
        execve("/bin/unshare", [], 0x1) = 0
        clone(flags=CLONE_NEWPID|SIGCHLD) = 901
        [pid   901] open("/a", O_RDONLY) = 3
        [pid   901] fork() = 2
        [pid   902] read(3, "", 1) = 1
        [pid   901] read(3, "", 2) = 2
        """);
    assertThat(read.reads()).containsExactly("/a 0+1", "/a 1+2");
  }
}
