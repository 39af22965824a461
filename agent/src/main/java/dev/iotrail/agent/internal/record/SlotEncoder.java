package dev.iotrail.agent.internal.record;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.TraceSink;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Writes events to a trace, and defines each file, thread and context before its first use. */
final class SlotEncoder implements ManyToOneRing.Reader {
  private static final int FILE_SLOTS = 8192;
  private static final int THREAD_SLOTS = 4096;

  private final TraceSink sink;
  private final long originNanos;
  private final SlotTable<FileKey> files = new SlotTable<>(FILE_SLOTS);
  private final SlotTable<ThreadKey> threads = new SlotTable<>(THREAD_SLOTS);
  private final BitSet definedSites = new BitSet();

  private final BitSet measuredSlots = new BitSet();
  private final MeasuredPaths measured = new MeasuredPaths();
  private long deviceBytes;
  private boolean failed;
  private @Nullable NamedFile lastFile;
  private int lastFileSlot;
  private @Nullable ThreadKey lastThread;
  private int lastThreadSlot;

  SlotEncoder(TraceSink sink, long originNanos) {
    this.sink = sink;
    this.originNanos = originNanos;
  }

  @Override
  public void details(long deviceBytes, boolean failed) {
    this.deviceBytes = deviceBytes;
    this.failed = failed;
  }

  int contextSlot(CallSite site) throws IOException {
    if (!definedSites.get(site.id())) {
      sink.defineContext(site.id(), site.signature(), site.frames());
      definedSites.set(site.id());
    }
    return site.id();
  }

  @Override
  public void event(
      TraceOp op,
      NamedFile file,
      long offset,
      long length,
      long startNanos,
      long durationNanos,
      CallSite site,
      long threadId,
      String threadName)
      throws IOException {
    int context = contextSlot(site);
    int slot = fileSlot(file);
    int thread = threadSlot(threadId, threadName);
    long time = Math.max(0, startNanos - originNanos);
    if (deviceBytes != 0 && measuredSlots.get(slot)) {
      sink.deviceBytes(deviceBytes);
    }
    if (failed) {
      sink.failed();
    }
    sink.event(op, time, durationNanos, thread, slot, context, offset, length);
  }

  @SuppressWarnings("ReferenceEquality") // A shortcut; the table compares by value.
  private int fileSlot(NamedFile file) throws IOException {
    if (file != lastFile) {
      FileKey key = new FileKey(file.identity(), file.path());
      int slot = files.find(key);
      if (slot < 0) {
        slot = files.add(key);
        define(slot, file);
      }
      lastFile = file;
      lastFileSlot = slot;
    }
    return lastFileSlot;
  }

  @SuppressWarnings("ReferenceEquality") // It is a constant.
  private void define(int slot, NamedFile file) throws IOException {
    FileIdentity id = file.identity();
    measuredSlots.set(slot, measured.has(file));
    if (id == FileIdentity.ONLY_A_PATH) {
      sink.definePath(slot, file.path(), measuredSlots.get(slot));
    } else if (measuredSlots.get(slot)) {
      sink.defineMeasuredFile(
          slot, id.device(), id.inode(), id.createdNanos(), id.generation(), file.path());
    } else {
      sink.defineFile(
          slot, id.device(), id.inode(), id.createdNanos(), id.generation(), file.path());
    }
  }

  private int threadSlot(long id, String name) throws IOException {
    if (lastThread == null || lastThread.id != id || !lastThread.name.equals(name)) {
      ThreadKey key = new ThreadKey(id, name);
      int slot = threads.find(key);
      if (slot < 0) {
        slot = threads.add(key);
        sink.defineThread(slot, id, name);
      }
      lastThread = key;
      lastThreadSlot = slot;
    }
    return lastThreadSlot;
  }

  // A record's own equals and hashCode take tens of milliseconds to link, which a short run feels.

  private record FileKey(FileIdentity id, String path) {
    @Override
    public boolean equals(Object other) {
      return other instanceof FileKey key
          && id.inode() == key.id.inode()
          && id.device() == key.id.device()
          && id.generation() == key.id.generation()
          && id.createdNanos() == key.id.createdNanos()
          && path.equals(key.path);
    }

    @Override
    public int hashCode() {
      return Long.hashCode(id.inode() * 31 + id.generation()) * 31 + path.hashCode();
    }
  }

  private record ThreadKey(long id, String name) {
    @Override
    public boolean equals(Object other) {
      return other instanceof ThreadKey key && id == key.id && name.equals(key.name);
    }

    @Override
    public int hashCode() {
      return Long.hashCode(id) * 31 + name.hashCode();
    }
  }
}
