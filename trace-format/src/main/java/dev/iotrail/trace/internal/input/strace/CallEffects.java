package dev.iotrail.trace.internal.input.strace;

import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies one successful call to the files and descriptors, and reports the events it makes. */
final class CallEffects {
  /** Takes an event of the current call. */
  interface Reporter {
    void report(TraceOp op, TraceFile file, long offset, long length);
  }

  private static final Pattern SIZE = Pattern.compile("stx?_size=(\\d{1,18})");
  private static final long AT_POSITION = -1;

  private final NamedFiles files;
  private final DescriptorOperands operands;
  private final SystemCall call;
  private final Reporter reporter;
  private final PathEffects paths;

  CallEffects(
      NamedFiles files,
      TracedMachine surroundings,
      TracedThread task,
      DescriptorOperands operands,
      SystemCall call,
      Reporter reporter) {
    this.files = files;
    this.operands = operands;
    this.call = call;
    this.reporter = reporter;
    paths = new PathEffects(files, surroundings, task, operands, call, reporter);
  }

  void apply() {
    switch (call.name()) {
      case "open", "creat" -> open(paths.path(-1, 0), 1);
      case "openat", "openat2" -> open(paths.path(0, 1), 2);
      case "close" -> report(TraceOp.CLOSE, file(0), 0, 0);
      case "dup", "dup2", "dup3" -> operands.opened(call.value(), file(0));
      case "fcntl", "fcntl64" -> control();
      case "read", "readv" -> move(TraceOp.READ, 0, AT_POSITION);
      case "write", "writev" -> move(TraceOp.WRITE, 0, AT_POSITION);
      case "pread64", "pread", "preadv", "preadv2" -> move(TraceOp.READ, 0, call.number(3));
      case "pwrite64", "pwrite", "pwritev", "pwritev2" -> move(TraceOp.WRITE, 0, call.number(3));
      case "sendfile", "sendfile64" -> copy(1, call.number(2), 0, AT_POSITION);
      case "copy_file_range", "splice" -> copy(0, call.number(1), 2, call.number(3));
      case "lseek" -> seek(call.value());
      case "_llseek" -> seek(call.number(2));
      case "ftruncate", "ftruncate64" -> truncate(file(0), call.number(1));
      case "fsync", "fdatasync" -> report(TraceOp.SYNC, file(0), 0, 0);
      case "mmap", "mmap2" -> report(TraceOp.MAP, file(4), call.number(5), call.number(1));
      case "fstat", "fstat64" -> learn(1);
      case "newfstatat", "fstatat64", "statx" ->
          learn(call.argument(1).equals("\"\"") ? 2 : Integer.MAX_VALUE);
      default -> paths.apply();
    }
  }

  private void open(@Nullable String asked, int flags) {
    String target = ArgumentSyntax.target(call.result());
    String path = target == null ? asked : target;
    if (path == null || (target != null && !target.startsWith("/"))) {
      operands.opened(call.value(), null);
      return;
    }
    OpenFile file = new OpenFile(files.at(path), path, true);
    boolean pathOnly = call.hasFlag(flags, "O_PATH");
    operands.opened(call.value(), pathOnly ? null : file);
    file.append = call.hasFlag(flags, "O_APPEND");
    boolean temporary = call.hasFlag(flags, "O_TMPFILE");
    if (temporary) {
      files.unlink(path);
    } else if (call.hasFlag(flags, "O_DIRECTORY")) {
      file.node.regular = false;
    }
    if (pathOnly) {
      return;
    }
    boolean empties = call.name().equals("creat") || call.hasFlag(flags, "O_TRUNC");
    boolean hadBytes = file.node.size > 0;
    if (empties || temporary || call.hasFlag(flags, "O_EXCL")) {
      file.node.size = 0;
    }
    report(TraceOp.OPEN, file, 0, file.node.size);
    if (empties && hadBytes) {
      truncate(file, 0);
    }
  }

  private void control() {
    if (call.argument(1).startsWith("F_DUPFD")) {
      operands.opened(call.value(), file(0));
    } else if (call.argument(1).equals("F_SETFL")) {
      OpenFile file = file(0);
      if (file != null) {
        file.append = call.hasFlag(2, "O_APPEND");
      }
    }
  }

  private void copy(int from, long fromOffset, int to, long toOffset) {
    move(TraceOp.READ, from, fromOffset);
    if (call.value() > 0) {
      move(TraceOp.WRITE, to, toOffset);
    }
  }

  private void move(TraceOp op, int descriptor, long given) {
    OpenFile file = file(descriptor);
    long length = call.value();
    if (file == null || length > Integer.MAX_VALUE) {
      return;
    }
    // On Linux, a file that is open for appending ignores the offset of a pwrite too.
    boolean appends =
        op == TraceOp.WRITE && (file.append || call.argument(4).contains("RWF_APPEND"));
    long offset = appends ? file.node.size : given == AT_POSITION ? file.position : given;
    if (given == AT_POSITION) {
      file.position = offset + length;
    }
    if (length > 0) {
      file.node.size = Math.max(file.node.size, offset + length);
    }
    report(op, file, offset, length);
  }

  private void seek(long position) {
    OpenFile file = file(0);
    if (file != null && position >= 0) {
      file.position = position;
      if (call.hasFlag(2, "SEEK_END") && call.number(1) == 0) {
        file.node.size = position;
      }
    }
  }

  private void truncate(@Nullable OpenFile file, long size) {
    if (file != null && size >= 0) {
      file.node.size = size;
      report(TraceOp.TRUNCATE, file, 0, size);
    }
  }

  private void learn(int firstArgument) {
    String status = String.join(" ", call.arguments().stream().skip(firstArgument).toList());
    OpenFile file = status.contains("S_IF") ? file(0) : null;
    if (file != null) {
      file.node.regular &= status.contains("S_IFREG");
      Matcher size = SIZE.matcher(status);
      file.node.size = size.find() ? Long.parseLong(size.group(1)) : file.node.size;
    }
  }

  private @Nullable OpenFile file(int argument) {
    return operands.file(argument);
  }

  private void report(TraceOp op, @Nullable OpenFile file, long offset, long length) {
    if (file == null || !file.node.regular || (offset | length | (offset + length)) < 0) {
      return;
    }
    if (file.named == null) {
      file.named = files.named(file.node, file.path);
    }
    if (file.named != null) {
      reporter.report(op, file.named, offset, length);
    }
  }
}
