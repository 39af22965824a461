package dev.iotrail.trace.internal.input.strace;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The files behind a call's descriptors. The kernel looks them up, and frees the numbers that a
 * call closes, as the call begins. By its end, another thread may have given a number to another
 * file.
 */
final class DescriptorOperands {
  private static final int MOST_ARGUMENTS = 6;

  private final NamedFiles files;
  private final OrphanGrouping orphans;
  private final TracedThread task;
  private final SystemCall call;
  private final @Nullable OpenFile[] byArgument = new OpenFile[MOST_ARGUMENTS];

  /** The entries of {@link DescriptorTable#changing} that last until the call ends. */
  private final Map<Long, OpenFile> changing = new HashMap<>();

  private DescriptorOperands(
      NamedFiles files, OrphanGrouping orphans, TracedThread task, SystemCall call) {
    this.files = files;
    this.orphans = orphans;
    this.task = task;
    this.call = call;
  }

  static DescriptorOperands begin(
      NamedFiles files, OrphanGrouping orphans, TracedThread task, SystemCall call) {
    DescriptorOperands operands = new DescriptorOperands(files, orphans, task, call);
    operands.lookUp();
    task.descriptors.changing.putAll(operands.changing);
    return operands;
  }

  /** A {@code close} frees its number even if it fails, but {@code close_range} does not. */
  void end(SystemCall ended) {
    changing.forEach(task.descriptors.changing::remove);
    if (ended.value() < 0 && ended.name().equals("close_range")) {
      changing.forEach(task::assign);
    }
  }

  /** The file behind the descriptor in an argument; null if it is no file, or is not known. */
  @Nullable OpenFile file(int argument) {
    return byArgument[argument];
  }

  /** Gives the number that the call returned to a file, or to none. */
  void opened(long descriptor, @Nullable OpenFile file) {
    if (!replacesDescriptor()) {
      orphans.opening(task, descriptor);
      DescriptorTable table = task.descriptors;
      table.displaced.compute(descriptor, (unused, earlier) -> table.open.get(descriptor));
    }
    task.assign(descriptor, file);
  }

  private boolean replacesDescriptor() {
    return call.name().equals("dup2") || call.name().equals("dup3");
  }

  private void lookUp() {
    switch (call.name()) {
      case "close" -> close();
      case "close_range" -> closeRange();
      case "dup2", "dup3" -> replace();
      case "read", "readv", "pread64", "pread", "preadv", "preadv2" -> bind(0);
      case "write", "writev", "pwrite64", "pwrite", "pwritev", "pwritev2" -> bind(0);
      case "lseek", "_llseek", "ftruncate", "ftruncate64", "fsync", "fdatasync" -> bind(0);
      case "dup", "fstat", "fstat64" -> bind(0);
      case "sendfile", "sendfile64" -> bind(0, 1);
      case "copy_file_range", "splice" -> bind(0, 2);
      case "mmap", "mmap2" -> bind(4);
      case "fcntl", "fcntl64" -> {
        if (call.argument(1).startsWith("F_DUPFD") || call.argument(1).equals("F_SETFL")) {
          bind(0);
        }
      }
      case "newfstatat", "fstatat64", "statx" -> {
        if (call.argument(1).equals("\"\"")) {
          bind(0);
        }
      }
      case "openat", "openat2", "unlinkat" -> bindFolder(0);
      case "renameat", "renameat2", "linkat" -> {
        bindFolder(0);
        bindFolder(2);
      }
      default -> {}
    }
  }

  private void close() {
    long descriptor = call.number(0);
    String path = ArgumentSyntax.target(call.argument(0));
    OpenFile displaced = task.descriptors.displaced.get(descriptor);
    if (path != null && files.matches(displaced, path)) {
      byArgument[0] = task.descriptors.displaced.remove(descriptor);
      return;
    }
    orphans.using(task, descriptor, path);
    if (task.descriptors.open.containsKey(descriptor) && (path == null || path.startsWith("/"))) {
      byArgument[0] = find(descriptor, path);
      free(descriptor);
    }
  }

  private void closeRange() {
    if (call.hasFlag(2, "UNSHARE")) {
      orphans.unshareDescriptors(task);
    }
    if (!call.hasFlag(2, "CLOEXEC")) {
      long first = call.number(0);
      long last = call.number(1) < 0 ? Long.MAX_VALUE : call.number(1);
      task.descriptors.open.keySet().stream()
          .filter(descriptor -> descriptor >= first && descriptor <= last)
          .toList()
          .forEach(this::free);
    }
  }

  private void free(long descriptor) {
    changing.compute(descriptor, (unused, none) -> task.descriptors.open.get(descriptor));
    task.assign(descriptor, null);
  }

  private void replace() {
    bind(0);
    orphans.using(task, call.number(1), ArgumentSyntax.target(call.argument(1)));
    changing.compute(call.number(1), (unused, none) -> byArgument[0]);
  }

  /** With {@code -y}, the argument itself says where the folder is. */
  private void bindFolder(int argument) {
    byArgument[argument] = task.descriptors.open.get(call.number(argument));
  }

  private void bind(int... arguments) {
    for (int argument : arguments) {
      long descriptor = call.number(argument);
      if (descriptor >= 0) {
        String path = ArgumentSyntax.target(call.argument(argument));
        orphans.using(task, descriptor, path);
        byArgument[argument] = find(descriptor, path);
      }
    }
  }

  private @Nullable OpenFile find(long descriptor, @Nullable String path) {
    OpenFile file = files.find(task.descriptors, descriptor, path);
    if (path == null) {
      return file;
    }
    if (!path.startsWith("/")) {
      task.assign(descriptor, null);
      return null;
    }
    if (file == null) {
      // If the log shows its open, something outside the log has renamed it.
      file = task.descriptors.open.get(descriptor);
      if (file == null || !file.seenOpening) {
        file = new OpenFile(files.at(path), path, false);
        task.assign(descriptor, file);
      }
    }
    if (!file.path.equals(path)) {
      file.path = path;
      file.named = null;
    }
    return file;
  }
}
