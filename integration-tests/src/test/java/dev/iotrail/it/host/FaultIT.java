package dev.iotrail.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.program.Busy;
import dev.iotrail.it.host.program.Meddler;
import dev.iotrail.it.host.program.Reads;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When the agent cannot go on, it says so once and the host runs to its end. */
class FaultIT extends HostTest {
  private static final String CANNOT_WRITE = "the agent is off, because it cannot write the trace";
  private static final String OWN_FAULT = "the agent is off after a fault of its own";

  /** Not even root can make a folder inside a file. */
  private static final String UNWRITABLE = Reads.FILE + "/folder";

  @Test
  void anUnwritableOutput() {
    Outcome outcome = run(List.of(Child.agent("output=" + UNWRITABLE)), Reads.class, 300_000);
    assertRanWithMessage(outcome, CANNOT_WRITE, UNWRITABLE);
  }

  @Test
  void anUnwritableTemporaryFolderIsNotNeeded() throws IOException {
    Outcome outcome = run(List.of(AGENT, "-Djava.io.tmpdir=/proc"), Reads.class, 10);
    assertSilent(outcome);
    recorded().isWholeWith(10);
    assertThat(Recorded.runsIn(folder.resolve("trace"))).hasSize(1);
  }

  @Test
  void nowhereToWriteAtAll() {
    List<String> flags = List.of(Child.agent("output=/proc/trace"), "-Djava.io.tmpdir=/proc");
    assertRanWithMessage(run(flags, Reads.class, 10), CANNOT_WRITE, "/proc/trace");
  }

  @Test
  void aDiskThatIsFullAtTheStart() {
    Outcome outcome = onSmallDisk("cat /dev/zero > disk/filler 2> /dev/null", 10);
    assertRanWithMessage(outcome, CANNOT_WRITE, "No space left on device");
  }

  @Test
  void aDiskThatFillsMidway() {
    assertRanWithMessage(onSmallDisk("true", 600_000), CANNOT_WRITE, "No space left on device");
    assertThat(recorded().reads()).isBetween(10_000L, 599_999L);
    assertThat(recorded().complete()).isFalse();
  }

  @Test
  void aNetworkFileSystem() throws IOException {
    String mounts = "/dev/vda / ext4 rw 0 0\nfiles:/home " + folder + " nfs4 rw 0 0\n";
    Files.writeString(folder.resolve("fake-mounts.txt"), mounts);
    Outcome outcome = run(List.of(Meddler.flag(folder, "fake-mounts"), AGENT), Reads.class, 10);
    assertRanWithMessage(outcome, "the agent is off", "on nfs4", "use a local disk");
    assertThat(folder.resolve("trace")).doesNotExist();
  }

  @Test
  void aFaultInsideAHook() {
    assertRanWithMessage(run(List.of(AGENT), Busy.class, "odd-thread"), OWN_FAULT, "no id");
    assertThat(recorded().reads()).isEqualTo(10);
    assertThat(recorded().complete()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "lifecycle/Starter, 'the agent is off, because it could not be loaded'",
    "record/Recorder, " + OWN_FAULT,
    "record/SlotEncoder, " + OWN_FAULT
  })
  void aClassOfOursThatDoesNotLoad(String name, String message) throws IOException {
    List<String> flags = List.of(Meddler.flag(folder, "break-" + name), AGENT);
    assertRanWithMessage(run(flags, Reads.class, 300_000), message, "ClassFormatError");
  }

  @Test
  void aWriterThatNeverReturnsDoesNotKeepTheJvmAlive() throws IOException {
    Outcome outcome = run(List.of(Meddler.flag(folder, "stall"), AGENT), Reads.class, Reads.MANY);
    assertRanWithMessage(outcome, "the trace is incomplete, because its writer is stuck");
  }

  /** Runs with the output on a tmpfs that only this child can see, and copies the trace out. */
  private Outcome onSmallDisk(String preparation, int reads) {
    String unshare = Needs.program("unshare").toString();
    String mount = "mkdir -p disk && mount -t tmpfs -o size=1500k tmpfs disk";
    Outcome trial = Child.run(folder, Child.command(unshare, "-rm", "sh", "-c", mount));
    Needs.that(trial.status() == 0, "leave to mount a tmpfs in a private namespace");
    String script =
        mount + "; " + preparation + "; \"$@\"; status=$?; cp -r disk/* .; exit $status";
    List<String> java = Child.java(List.of(Child.agent("output=disk/trace")), Reads.class, reads);
    return Child.run(folder, Child.command(unshare, "-rm", "sh", "-c", script, "sh", java));
  }
}
