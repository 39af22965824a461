package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.FileStatus;
import org.jspecify.annotations.Nullable;

/** A delete or a rename, from before its call. Only then can what a name stood for be learnt. */
public abstract class NameChange {
  /** Takes the events of a change. */
  public interface Sender {
    void send(Operation operation, NamedFile file, long length, long began, long ended);
  }

  final WatchedFiles files;

  private NameChange(WatchedFiles files) {
    this.files = files;
  }

  /** The call has succeeded. */
  public abstract void done(Sender sender, long began, long ended);

  /**
   * Null if it is of no interest. Each status is that of the name itself, not of a link's target.
   */
  public static @Nullable NameChange delete(
      WatchedFiles files, FileName name, @Nullable FileStatus status) {
    if (status == null || !status.isRegular()) {
      return null;
    }
    String path = name.inRealFolder().text();
    boolean included = files.filter.accepts(path, name.text());
    return included || files.identities.knows(status)
        ? new Delete(files, status, included ? path : null)
        : null;
  }

  /** The same, for a rename. */
  public static @Nullable NameChange rename(
      WatchedFiles files,
      FileName from,
      @Nullable FileStatus source,
      FileName to,
      @Nullable FileStatus target) {
    if (source == null || !(source.isRegular() || source.isFolder())) {
      // Even a symbolic link can replace a file.
      files.namesChanged();
      return source == null ? null : delete(files, to, target);
    }
    if (target != null && target.isSameInode(source)) {
      return null;
    }
    return new Rename(files, source, from, to, delete(files, to, target));
  }

  private static final class Delete extends NameChange {
    private final FileStatus status;
    private final KnownFile known;
    private final @Nullable String includedPath;

    Delete(WatchedFiles files, FileStatus status, @Nullable String includedPath) {
      super(files);
      this.status = status;
      this.known = files.identities.identify(status, false);
      this.includedPath = includedPath;
      if (status.links() <= 1) {
        files.identities.doom(known);
      }
    }

    @Override
    public void done(Sender sender, long began, long ended) {
      boolean last = status.links() <= 1;
      if (last) {
        files.identities.delete(known);
      }
      if (includedPath != null) {
        NamedFile file = new NamedFile(known.identity, includedPath);
        sender.send(Operation.DELETE, file, last ? status.size() : 0, began, ended);
      }
    }
  }

  private static final class Rename extends NameChange {
    private final String from;
    private final String to;
    private final @Nullable NamedFile recorded;
    private final @Nullable NameChange replaced;

    Rename(
        WatchedFiles files,
        FileStatus source,
        FileName from,
        FileName to,
        @Nullable NameChange replaced) {
      super(files);
      this.from = from.inRealFolder().text();
      this.to = to.inRealFolder().text();
      this.replaced = replaced;
      boolean included =
          files.filter.accepts(this.from, from.text()) || files.filter.accepts(this.to, to.text());
      recorded =
          included && source.isRegular()
              ? new NamedFile(files.identities.identify(source, false).identity, this.to)
              : null;
    }

    @Override
    public void done(Sender sender, long began, long ended) {
      if (replaced != null) {
        replaced.done(sender, began, began);
      }
      files.renamed(from, to);
      if (recorded != null) {
        sender.send(Operation.RENAME, recorded, 0, began, ended);
      }
    }
  }
}
