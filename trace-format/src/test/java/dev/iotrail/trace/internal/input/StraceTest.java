package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.Traces;
import dev.iotrail.trace.internal.input.strace.StraceSource;
import dev.iotrail.trace.internal.input.strace.TracedMachine;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class StraceTest {
  @Test
  void duplicatesAndChildrenShareAPositionButSecondOpensDoNot() throws IOException {
    Traces.Read read =
        read(
            """
        10 openat(AT_FDCWD</w>, "a", O_RDONLY) = 3</w/a>
        10 newfstatat(3</w/a>, "", {st_mode=S_IFREG|0644, st_size=900, ...}, AT_EMPTY_PATH) = 0
        10 dup2(3</w/a>, 0</dev/pts/0>) = 0</w/a>
        10 read(0</w/a>, "x\\") = 9, "..., 100) = 100
        10 vfork( <unfinished ...>
        11 read(3</w/a>,  <unfinished ...>
        11 <... read resumed>""..., 50) = 50
        11 close(3</w/a>)    = 0
        10 <... vfork resumed>) = 11
        11 +++ exited with 0 +++
        10 --- SIGCHLD {si_signo=SIGCHLD} ---
        10 pread64(3</w/a>, ""..., 10, 700) = 10
        10 read(3</w/a>, 0x7ffd, 9) = ? ERESTARTSYS (To be restarted if SA_RESTART is set)
        10 read(3</w/a>, 0x7ffd, 9) = -1 EINTR (Interrupted system call)
        10 readv(3</w/a>, [{iov_base="a)", iov_len=2}, {iov_base="", iov_len=3}], 2) = 5
        10 open("a", O_RDONLY) = 4</w/a>
        10 read(4</w/a>, ""..., 1) = 1
        10 lseek(4</w/a>, -10, SEEK_END) = 890
        10 read(4</w/a>, ""..., 99) = 10
        """);
    assertThat(read.brief())
        .containsExactly(
            "open /w/a 0+900",
            "read /w/a 0+100",
            "read /w/a 100+50",
            "close /w/a 0+0",
            "read /w/a 700+10",
            "read /w/a 150+5",
            "open /w/a 0+900",
            "read /w/a 0+1",
            "read /w/a 890+10");
    assertThat(read.events().get(2).thread().process()).isEqualTo(11);
    assertThat(read.facts().warnings()).isEmpty();
  }

  @Test
  void eachChildGetsItsOwnParentsDescriptorsWhenClonesOverlap() throws IOException {
    assertThat(
            read("""
        1 fork() = 2
        1 lseek(3</a>, 100, SEEK_SET) = 100
        2 lseek(3</a>, 200, SEEK_SET) = 200
        1 vfork( <unfinished ...>
        2 vfork( <unfinished ...>
        4 read(3</a>, ""..., 4) = 4
        3 read(3</a>, ""..., 3) = 3
        1 <... vfork resumed>) = 3
        2 <... vfork resumed>) = 4
        """)
                .brief())
        .containsExactly("read /a 200+4", "read /a 100+3");
  }

  @Test
  void onStandardErrorTheFirstThreadIsNamedOnlyWhileThereAreOthers() throws IOException {
    Traces.Read read =
        read(
            """
        23:59:59.900000 read(0</a>, ""..., 1) = 1 <0.000250>
        23:59:59.950000 clone3({flags=CLONE_VM|CLONE_FILES|CLONE_THREAD}strace: Process 8 attached
         => {parent_tid=[8]}, 88) = 8
        [pid     8] 00:00:00.000000 read(0</a>, ""..., 2) = 2
        hello from the program
        [pid     7] 00:00:00.100000 read(0</a>, ""..., 3) = 3
        [pid     8] 00:00:00.150000 +++ exited with 0 +++
        00:00:00.200000 read(0</a>, ""..., 4) = 4
        """);
    assertThat(read.brief())
        .containsExactly("read /a 0+1", "read /a 1+2", "read /a 3+3", "read /a 6+4");
    assertThat(read.events())
        .extracting(event -> event.timeNanos() / 1_000_000)
        .containsExactly(0L, 100L, 200L, 300L);
    assertThat(read.events().get(0).durationNanos()).isEqualTo(250_000);
    assertThat(read.facts().warnings()).singleElement().asString().contains("line 5");
  }

  @Test
  void filesKeepTheirIdentityThroughRenamesLinksAndDeletion() throws IOException {
    Traces.Read read =
        read(
            """
        openat(AT_FDCWD</w>, "t", O_WRONLY|O_CREAT|O_APPEND, 0600) = 3</w/t>
        write(3</w/t>, ""..., 10) = 10
        rename("t", "../w/\\303\\251>") = 0
        pwrite64(3</w/\\303\\251\\76>, ""..., 5, 0) = 5
        link("\\303\\251>", "l") = 0
        unlink("\\303\\251>") = 0
        unlinkat(AT_FDCWD</w>, "l", 0) = 0
        creat("l", 0600) = 4</w/l>
        copy_file_range(3</w/l>(deleted), [2], 4</w/l>, NULL, 9, 0) = 9
        ftruncate(4</w/l>, 3) = 0
        mmap(NULL, 3, PROT_READ, MAP_SHARED, 4</w/l>, 0x1000) = 0x7f0000000000
        """);
    assertThat(read.brief())
        .containsExactly(
            "open /w/t 0+0",
            "write /w/t 0+10",
            "rename /w/é> 0+0",
            "write /w/é> 10+5",
            "delete /w/é> 0+0",
            "delete /w/l 0+15",
            "open /w/l 0+0",
            "read /w/l 2+9",
            "write /w/l 0+9",
            "truncate /w/l 0+3",
            "map /w/l 4096+3");
    assertThat(read.fileIds()).containsExactly(0, 0, 0, 0, 0, 0, 1, 0, 1, 1, 1);
  }

  @Test
  void onlyRegularFilesCount() throws IOException {
    assertThat(
            read("""
        read(0<pipe:[77]>, "", 1) = 1
        write(5<TCP:[127.0.0.1:1->127.0.0.1:2]>, "", 1) = 1
        write(1</dev/null<char 1:3>>, "", 1) = 1
        read(6</proc/self/maps>, "", 1) = 1
        openat(AT_FDCWD, "/w", O_RDONLY|O_DIRECTORY) = 3</w>
        openat(AT_FDCWD, "/fifo", O_RDONLY) = 4</fifo>
        fstat(4</fifo>, {st_mode=S_IFIFO|0644, st_size=0, ...}) = 0
        read(4</fifo>, "", 1) = 1
        read(7</dev/shm/a>, "", 1) = 1
        """)
                .brief())
        .containsExactly("read /dev/shm/a 0+1");
  }

  @Test
  void aContextIsItsLibrariesAndOffsets() throws IOException {
    List<IoEvent> events =
        read("""
        1 read(3</a>, "", 1) = 1
         > /lib/libc.so.6(read+0xd) [0xf82ad]
         > /one (old)/app() [0x1361]
         > unexpected_backtracing_error [0x7ffd1]
        1 --- SIGALRM {si_signo=SIGALRM} ---
         > /lib/libc.so.6(pause+0x1) [0x1]
        1 read(3</a>, "", 1) = 1
         > /lib/libc.so.6(read+0xd) [0xf82ad]
         > /two/app() [0x1361]
         > unexpected_backtracing_error [0x7ffe2]
        1 read(3</a>, "", 1) = 1
         > /lib/libc.so.6(read+0xd) [0xf82ad]
         > /two/app(Reader::operator()(int)+0x9) [0x1399]
        """)
            .events();
    assertThat(events).extracting(event -> event.context().id()).containsExactly(0, 0, 1);
    assertThat(events.get(0).context().frames())
        .containsExactly(
            new Frame("libc.so.6", "read+0xd", "", 0), new Frame("app", "0x1361", "", 0));
  }

  @Test
  void cppFramesAreShortenedWhetherStraceDemanglesOrNot() throws IOException {
    List<IoEvent> events =
        read("""
        1 read(3</a>, "", 1) = 1
         > /tmp/libdb1234567890.so(db::Table<int>::get(db::Key const&) const+0x9) [0x1399]
        1 read(3</a>, "", 1) = 1
         > /tmp/libdb9876543210.so(_ZNK2db5TableIiE3getERKNS_3KeyE+0x9) [0x1399]
        """)
            .events();
    assertThat(events.stream().map(IoEvent::context).distinct())
        .singleElement()
        .extracting(Context::frames)
        .isEqualTo(List.of(new Frame("libdb.so", "db::Table::get+0x9", "", 0)));
  }

  @Test
  void aSizeThatWasReadLateIsWoundBack() throws IOException {
    String log =
        """
        1 1700000000.000000 openat(AT_FDCWD, "/log", O_WRONLY|O_APPEND) = 3</log>
        1 1700000001.000000 write(3</log>, ""..., 10) = 10
        1 1700000003.000000 write(3</log>, ""..., 20) = 20
        """;
    TracedMachine afterFirstWrite =
        new TracedMachine() {
          @Override
          public Status status(String path) {
            return new Status(true, 110, 1_700_000_002_000_000_000L, null);
          }
        };
    TraceInput input = new TraceInput("t", new ByteArrayInputStream(log.getBytes(UTF_8)));
    assertThat(read(new StraceSource(input, afterFirstWrite)).brief())
        .containsExactly("open /log 0+100", "write /log 100+10", "write /log 110+20");
  }
}
