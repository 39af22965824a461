package dev.iotrail.trace.internal.input.strace;

import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The effects of the calls that name files by path. */
record PathEffects(
    NamedFiles files,
    TracedMachine surroundings,
    TracedThread task,
    DescriptorOperands operands,
    SystemCall call,
    CallEffects.Reporter reporter) {
  private static final int WORKING_FOLDER = -1;

  void apply() {
    switch (call.name()) {
      case "chdir" -> changeFolder(path(WORKING_FOLDER, 0));
      case "fchdir" -> changeFolder(ArgumentSyntax.target(call.argument(0)));
      case "truncate", "truncate64" -> truncate(real(WORKING_FOLDER, 0));
      case "unlink" -> delete(real(WORKING_FOLDER, 0));
      case "unlinkat" -> unlinkAt();
      case "rmdir" -> forget(real(WORKING_FOLDER, 0));
      case "rename" -> rename(real(WORKING_FOLDER, 0), real(WORKING_FOLDER, 1));
      case "renameat", "renameat2" -> rename(real(0, 1), real(2, 3));
      case "link" -> link(real(WORKING_FOLDER, 0), real(WORKING_FOLDER, 1));
      case "linkat" -> link(real(0, 1), real(2, 3));
      default -> {}
    }
  }

  /** The path in one argument, resolved against the folder in another. */
  @Nullable String path(int folder, int name) {
    String path = ArgumentSyntax.string(call.argument(name));
    String base = folder == WORKING_FOLDER ? null : ArgumentSyntax.target(call.argument(folder));
    if (base != null && call.argument(folder).startsWith("AT_FDCWD")) {
      task.changeFolder(base);
    } else if (base == null && folder != WORKING_FOLDER) {
      OpenFile open = operands.file(folder);
      base = open == null ? null : open.path;
    }
    return path == null ? null : task.resolve(base, path);
  }

  private @Nullable String real(int folder, int name) {
    String path = path(folder, name);
    return path == null ? null : surroundings.withRealFolder(path);
  }

  private void changeFolder(@Nullable String path) {
    if (path != null) {
      task.changeFolder(path);
    }
  }

  private void truncate(@Nullable String path) {
    if (path != null && call.number(1) >= 0) {
      NamedFiles.Node node = files.at(path);
      node.size = call.number(1);
      report(TraceOp.TRUNCATE, node, path, node.size);
    }
  }

  private void unlinkAt() {
    if (call.hasFlag(2, "AT_REMOVEDIR")) {
      forget(real(0, 1));
    } else {
      delete(real(0, 1));
    }
  }

  private void forget(@Nullable String folder) {
    if (folder != null) {
      files.unlink(folder);
    }
  }

  private void delete(@Nullable String path) {
    if (path != null) {
      deleted(Objects.requireNonNullElseGet(files.unlink(path), NamedFiles.Node::new), path);
    }
  }

  private void deleted(NamedFiles.Node node, String path) {
    report(TraceOp.DELETE, node, path, files.isLinked(node) ? 0 : node.size);
  }

  private void rename(@Nullable String from, @Nullable String to) {
    if (from == null || to == null || from.equals(to)) {
      return;
    }
    NamedFiles.Node known = files.unlink(from);
    NamedFiles.Node replaced = files.unlink(to);
    if (replaced != null && call.hasFlag(4, "RENAME_EXCHANGE")) {
      files.link(replaced, from);
      report(TraceOp.RENAME, replaced, from, 0);
    } else if (replaced != null) {
      deleted(replaced, to);
    }
    NamedFiles.Node moved = known == null ? files.at(to) : known;
    files.link(moved, to);
    moved.regular &= !files.moveBeneath(from, to);
    report(TraceOp.RENAME, moved, to, 0);
  }

  private void link(@Nullable String from, @Nullable String to) {
    // A link from /proc/self/fd names a temporary file, which is then found under its new path.
    if (from != null && to != null && !from.startsWith("/proc/")) {
      NamedFiles.Node node = files.at(from);
      node.shared = true;
      files.link(node, to);
    }
  }

  private void report(TraceOp op, NamedFiles.Node node, String path, long length) {
    TraceFile file = files.named(node, path);
    if (file != null) {
      reporter.report(op, file, 0, length);
    }
  }
}
