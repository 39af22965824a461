package dev.iotrail.trace.internal.input.strace;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.input.LineReader;
import dev.iotrail.trace.internal.input.SampleLine;
import dev.iotrail.trace.internal.input.TraceInput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the log of {@code strace -f -k -y}, working out each offset as the kernel did. */
public final class StraceSource implements EventSource {
  /** The calls that matter when the machine itself can be asked about files. */
  public static final List<String> NEEDED_CALLS =
      List.of(
          "open",
          "openat",
          "openat2",
          "creat",
          "close",
          "close_range",
          "dup",
          "dup2",
          "dup3",
          "fcntl",
          "fcntl64",
          "read",
          "readv",
          "pread64",
          "preadv",
          "preadv2",
          "write",
          "writev",
          "pwrite64",
          "pwritev",
          "pwritev2",
          "sendfile",
          "sendfile64",
          "copy_file_range",
          "splice",
          "lseek",
          "_llseek",
          "truncate",
          "truncate64",
          "ftruncate",
          "ftruncate64",
          "fsync",
          "fdatasync",
          "mmap",
          "mmap2",
          "unlink",
          "unlinkat",
          "rmdir",
          "rename",
          "renameat",
          "renameat2",
          "link",
          "linkat",
          "chdir",
          "fchdir",
          "clone",
          "clone3",
          "fork",
          "vfork",
          "unshare",
          "execve");

  private static final Set<String> READS =
      Set.of("read", "readv", "pread", "pread64", "preadv", "preadv2");

  private static final Pattern CALL =
      Pattern.compile(
          "\\w++\\(.*(?:\\) ++= [-\\d?].*|<unfinished \\.\\.\\.>\\s*)|<\\.\\.\\. \\w++ resumed>.*");

  private final TraceInput input;
  private final TracedMachine surroundings;
  private final CallParser calls;
  private final CallLookahead ahead;
  private final OrphanGrouping orphans;
  private final TracedThreads tasks;
  private final NamedFiles files;
  private final StackParser stacks = new StackParser();
  private final Deque<IoEvent> ready = new ArrayDeque<>();
  private boolean anyCall;
  private boolean anyPath;
  private long unknownReads;
  private boolean awaitsSize;
  private boolean ended;

  public StraceSource(TraceInput input) {
    this(input, TracedMachine.UNKNOWN);
  }

  public StraceSource(TraceInput input, TracedMachine surroundings) {
    this.input = input;
    this.surroundings = surroundings;
    calls = new CallParser(new LineReader(input));
    files = new NamedFiles(surroundings);
    ahead = new CallLookahead(calls);
    orphans = new OrphanGrouping(files, calls.threads, firstTask());
    tasks = new TracedThreads(ahead, orphans);
  }

  public static boolean recognises(TraceInput input) throws IOException {
    for (SampleLine line : SampleLine.of(input).stream().limit(20).toList()) {
      Matcher prefix = CallParser.PREFIX.matcher(line.text());
      if (prefix.lookingAt() && CALL.matcher(line.text().substring(prefix.end())).matches()) {
        return true;
      }
    }
    return false;
  }

  /** Looks at the inherited descriptors now, before the program has moved them. */
  private TracedThread firstTask() {
    Map<Long, OpenFile> open = new HashMap<>();
    for (TracedMachine.Inherited inherited : surroundings.inherited()) {
      OpenFile file = new OpenFile(files.at(inherited.path()), inherited.path(), true);
      file.position = inherited.position();
      file.append = inherited.append();
      // Standard output and error are often one descriptor twice, as after 2>&1.
      OpenFile output = open.get(1L);
      boolean twin =
          output != null && output.path.equals(file.path) && output.position == file.position;
      open.put((long) inherited.descriptor(), twin ? output : file);
    }
    return new TracedThread(
        new TraceThread(0, 0, ""),
        new DescriptorTable(open),
        new StringBuilder(surroundings.folder()));
  }

  @Override
  public @Nullable IoEvent next() throws IOException {
    // An open waits for the next call, which is often the fstat that tells the file's size.
    while (!ended && (ready.isEmpty() || (ready.size() == 1 && awaitsSize))) {
      SystemCall call = ahead.next();
      if (call == null) {
        end();
      } else {
        follow(call);
      }
    }
    return ready.poll();
  }

  /**
   * The machine is asked for a file's size a moment after its open, when the program may have
   * appended to it already. Those writes are in the log, so they can be taken off again.
   */
  private void rewindSize(SystemCall call) throws IOException {
    String path =
        call.name().startsWith("open") && call.hasFlag(1, "O_APPEND")
            ? ArgumentSyntax.target(call.result())
            : null;
    NamedFiles.Node node = path == null || files.knows(path) ? null : files.at(path);
    if (node == null || node.lookedEpochNanos == 0) {
      return;
    }
    for (SystemCall later : ahead.upTo(calls.clock.sinceFirstLine(node.lookedEpochNanos))) {
      if (later.name().contains("write")
          && Objects.equals(path, ArgumentSyntax.target(later.argument(0)))) {
        node.size = Math.max(0, node.size - Math.max(0, later.value()));
      }
    }
  }

  private void follow(SystemCall call) throws IOException {
    TracedThread task = tasks.follow(call);
    DescriptorOperands operands =
        call.begins() || task.operands == null
            ? DescriptorOperands.begin(files, orphans, task, call)
            : task.operands;
    task.operands = call.ends() ? null : operands;
    if (call.ends()) {
      anyCall = true;
      operands.end(call);
      countUnknownRead(call, operands);
      rewindSize(call);
      apply(task, operands, call);
    }
  }

  /** Without {@code -y}, only an open in the log says what a descriptor is. */
  private void countUnknownRead(SystemCall call, DescriptorOperands operands) {
    if (READS.contains(call.name())) {
      anyPath = anyPath || ArgumentSyntax.target(call.argument(0)) != null;
      unknownReads += call.value() > 0 && operands.file(0) == null ? 1 : 0;
    }
  }

  private void apply(TracedThread task, DescriptorOperands operands, SystemCall call) {
    boolean awaited = awaitsSize;
    awaitsSize = false;
    if (call.value() >= 0) {
      new CallEffects(
              files,
              surroundings,
              task,
              operands,
              call,
              (op, file, offset, length) -> {
                ready.add(
                    new IoEvent(
                        call.timeNanos(),
                        call.durationNanos(),
                        op,
                        task.thread,
                        file,
                        offset,
                        length,
                        stacks.context(call.stack())));
                awaitsSize = op == TraceOp.OPEN;
              })
          .apply();
      if (awaited && call.name().contains("stat")) {
        completeOpen(operands.file(0));
      }
    }
  }

  private void completeOpen(@Nullable OpenFile examined) {
    IoEvent open = ready.getLast();
    if (examined != null && open.file().equals(examined.named)) {
      ready.removeLast();
      if (examined.node.regular) {
        ready.add(
            new IoEvent(
                open.timeNanos(),
                open.durationNanos(),
                TraceOp.OPEN,
                open.thread(),
                open.file(),
                0,
                examined.node.size,
                open.context()));
      }
    }
  }

  private void end() throws TraceException {
    ended = true;
    if (calls.unread > 0 && !anyCall) {
      throw input.error(
          calls.firstUnread, "this is not a line of strace's output, and neither is any other");
    }
    if (calls.unread > 0) {
      input.warnOfLoss(
          "left out lines that are not whole calls: "
              + calls.unread
              + ", from line "
              + calls.firstUnread
              + "; strace -o FILE keeps the program's own output apart");
    }
    if (unknownReads > 0 && !anyPath && tasks.attached()) {
      input.warn(
          "left out reads of descriptors whose open is not in the log: "
              + unknownReads
              + "; strace -y says which of them are files");
    }
    if (orphans.sharedDescriptors()) {
      input.warn(
          "some threads' start is not in the log, as after strace -p; they were taken for one"
              + " process unless their descriptors showed otherwise");
    }
    if (tasks.guessedParents() > 0) {
      input.warn(
          "threads or processes started at the same time in a PID namespace, and their parents were"
              + " told from the order of their numbers; strace --pidns-translation names them");
    }
  }

  @Override
  public boolean keyed() {
    return false;
  }

  @Override
  public TraceFacts facts() {
    return input.facts(stacks.any(), calls.clock.started());
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
