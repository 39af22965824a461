package dev.iotrail.agent.internal.mapped;

import dev.iotrail.agent.internal.boot.StackReserve;
import dev.iotrail.agent.internal.descriptor.WatchedFiles;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.thread.OwnIo;
import dev.iotrail.agent.internal.weave.Weaver;
import java.io.IOException;
import java.lang.instrument.UnmodifiableClassException;
import org.jspecify.annotations.Nullable;

/** The mappings of included files, and the hooks that see their use, which come with the first. */
public final class WatchedMappings {
  public final MappedAccess access;
  public final MappingSurvey survey;

  private final Weaver weaver;
  private final boolean watchesAccess;
  private volatile boolean woven;
  private volatile @Nullable String failure;

  /** Without {@code watchesAccess}, it only notices which mappings are used. */
  public WatchedMappings(
      Weaver weaver,
      EventDispatcher events,
      WatchedFiles files,
      boolean watchesAccess,
      int window) {
    this.weaver = weaver;
    this.watchesAccess = watchesAccess;
    access = new MappedAccess(events, weaver.pageTables(), window);
    files.listen(access);
    survey = new MappingSurvey(access, files);
  }

  /** Takes a mapping that the application is about to be given. */
  public void mapped(long address, long length, NamedFile file, long offset) {
    access.mapped(address, length, file, offset);
    weave();
  }

  public void unmapping(long address, long length) {
    try {
      Mapping mapping = access.table().at(address);
      if (mapping != null) {
        mapping.close();
      }
      survey.beforeUnmapping(address);
    } finally {
      access.unmapped(address, length);
    }
  }

  /** Watches the mappings that were made before the hooks. */
  public void adoptExisting() throws IOException {
    if (survey.reconcile()) {
      access.assumeUsed();
      weave();
    }
  }

  /**
   * What a trace says of mapped access: {@code true}, {@code false}, or why it cannot be watched.
   */
  public String status() {
    String reason = failure;
    return reason != null ? reason : Boolean.toString(watchesAccess);
  }

  /** A thread that lacks the stack or heap for it leaves it to the next mapping. */
  private void weave() {
    if (!watchesAccess || woven || failure != null) {
      return;
    }
    StackReserve.require();
    OwnIo.begin();
    try {
      weaver.weaveAccessors();
      woven = true;
    } catch (UnmodifiableClassException
        | IllegalAccessException
        | RuntimeException
        | LinkageError e) {
      failure = "Java " + Runtime.version() + " is not supported: " + e;
    } finally {
      OwnIo.end();
    }
  }
}
