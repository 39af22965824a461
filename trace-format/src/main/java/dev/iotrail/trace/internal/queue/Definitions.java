package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceThread;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one run's slots stand for. Files and contexts get their numbers when first used. */
final class Definitions {
  private static final class FileSlot {
    final Identities.StoredFile stored;
    final String path;
    final long flags;
    @Nullable TraceFile numbered;

    FileSlot(Identities.StoredFile stored, String path, long flags) {
      this.flags = flags;
      this.stored = stored;
      this.path = path;
    }
  }

  private static final class ContextSlot {
    final long signature;
    final List<Frame> frames;
    @Nullable Context numbered;

    ContextSlot(long signature, List<Frame> frames) {
      this.signature = signature;
      this.frames = frames;
    }
  }

  private final int run;
  private final Identities identities;
  private final StackReader stacks = new StackReader();
  private final Slots<FileSlot> files = new Slots<>();
  private final Slots<TraceThread> threads = new Slots<>();
  private final Slots<ContextSlot> contexts = new Slots<>();

  Definitions(int run, Identities identities) {
    this.run = run;
    this.identities = identities;
  }

  /** Takes in a record, unless its tag is unknown. */
  void read(int tag, Decoder body) throws Damage {
    switch (tag) {
      case Format.FILE ->
          files.define(
              slot(body),
              new FileSlot(storedFile(body), body.text(), body.hasMore() ? body.number() : 0));
      case Format.THREAD ->
          threads.define(slot(body), new TraceThread(body.number(), body.number(), body.text()));
      case Format.CONTEXT ->
          contexts.define(slot(body), new ContextSlot(body.fixed(Long.BYTES), stacks.stack(body)));
      case Format.NAME -> stacks.name(body);
      case Format.FRAME -> stacks.frame(body);
      case Format.FORGET_STACKS -> stacks.forget();
      default -> {}
    }
  }

  TraceThread thread(int slot) throws Damage {
    return threads.get(slot);
  }

  TraceFile file(int slot) throws Damage {
    FileSlot file = files.get(slot);
    if ((file.flags & Format.ONLY_PATH) != 0) {
      // Which file has the path may change from one event to the next.
      int id = identities.idAt(file.path);
      if (file.numbered == null || file.numbered.id() != id) {
        file.numbered = new TraceFile(id, file.path);
      }
    } else if (file.numbered == null) {
      file.numbered = new TraceFile(identities.fileId(file.stored, file.path), file.path);
    }
    return file.numbered;
  }

  boolean isMeasured(int fileSlot) throws Damage {
    return (files.get(fileSlot).flags & Format.MEASURED) != 0;
  }

  /** A context that no event need have, and so has the id -1. */
  Context unnumberedContext(int slot) throws Damage {
    ContextSlot context = contexts.get(slot);
    return new Context(-1, context.signature, context.frames);
  }

  void deleted(int fileSlot) throws Damage {
    identities.deleted(files.get(fileSlot).stored);
  }

  Context context(int slot) throws Damage {
    ContextSlot context = contexts.get(slot);
    if (context.numbered == null) {
      context.numbered = identities.context(context.signature, context.frames);
    }
    return context.numbered;
  }

  static int slot(Decoder body) throws Damage {
    return body.below(Format.MAX_SLOTS);
  }

  private Identities.StoredFile storedFile(Decoder body) throws Damage {
    return new Identities.StoredFile(
        run, body.number(), body.number(), body.number(), body.number());
  }
}
