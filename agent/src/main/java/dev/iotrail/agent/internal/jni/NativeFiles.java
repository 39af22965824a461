package dev.iotrail.agent.internal.jni;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.descriptor.RenameListener;
import dev.iotrail.agent.internal.descriptor.WatchedFiles;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.OpenMode;
import dev.iotrail.policies.internal.syntax.PathPattern;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The descriptors of native libraries, by serial. But for renames, it is the ring reader's. */
final class NativeFiles implements RenameListener {
  private final WatchedFiles files;
  private final Map<Integer, NativeFile> open = new ConcurrentHashMap<>();
  private @Nullable NativeFile last;

  NativeFiles(WatchedFiles files) {
    this.files = files;
  }

  /** Takes the record of an open or an adoption. */
  NativeFile add(NativeRecord record) {
    FileStatus status = Objects.requireNonNull(record.nextStatus());
    String path = WatchedFiles.pathOfOpenFile(FileName.of(record.nextText()));
    OpenMode mode = OpenMode.ofFlags((int) record.detail()).withoutAnswers();
    NativeFile file = new NativeFile(record.descriptor(), record.serial(), path, status, mode);
    judge(file);
    open.put(file.serial, file);
    return file;
  }

  /** Null if its record was lost. */
  @Nullable NativeFile find(int serial) {
    NativeFile file = last != null && last.serial == serial ? last : open.get(serial);
    last = file;
    if (file != null && !file.path.equals(file.judgedPath)) {
      judge(file);
    }
    return file;
  }

  void remove(NativeFile file) {
    open.remove(file.serial);
    last = null;
    release(file);
  }

  /** Removes those that were closed where no hook saw, once their last records have been taken. */
  void removeClosed(NativeRing ring) {
    for (NativeFile file : open.values()) {
      if (NativeLibrary.isOpen(file.number, file.serial)) {
        file.goneAt = -1;
      } else if (file.goneAt < 0) {
        file.goneAt = ring.claimed();
      } else if (ring.taken() >= file.goneAt) {
        remove(file);
      }
    }
  }

  @Override
  public void rename(String from, String to) {
    for (NativeFile file : open.values()) {
      String path = file.path;
      if (PathPattern.isAtOrBeneath(path, from)) {
        file.path = to + path.substring(from.length());
      }
    }
  }

  /** As with the JDK's descriptors, a rename may bring a file in, but never takes one out. */
  private void judge(NativeFile file) {
    String path = file.path;
    OpenFile state = file.state;
    if (state != null && state.included) {
      state.rename(file.judgedPath, path);
    } else {
      state = files.watchForeign(file.number, path, file.status, file.mode);
      file.state = state;
      NativeLibrary.setWatched(file.number, file.serial, state != null && state.included);
    }
    file.judgedPath = path;
  }

  private void release(NativeFile file) {
    OpenFile state = file.state;
    if (state != null && state.included) {
      state.consumer.closing();
      files.releaseForeign(state);
    }
  }
}
