package dev.iotrail.agent.internal.jni;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.agent.internal.descriptor.NameChange;
import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.descriptor.WatchedFiles;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.jni.NativeRecord.Kind;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.mapped.WatchedMappings;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes events of the ring's records. For one thread at a time. */
final class NativeEvents implements Consumer<NativeRecord> {
  /** A call that was cancelled, or whose outcome was lost, never says how it ended. */
  private static final int MOST_CHANGES_UNDER_WAY = 4096;

  final NativeFiles descriptors;

  private final EventDispatcher events;
  private final WatchedFiles files;
  private final NativeMappings mappings;
  private final NativeStacks stacks;
  private final NativeThreads threads = new NativeThreads();
  private final Map<Integer, NameChange> changes = new RecentMap<>(MOST_CHANGES_UNDER_WAY);

  NativeEvents(EventDispatcher events, WatchedFiles files, @Nullable WatchedMappings surveyed) {
    this.events = events;
    this.files = files;
    this.descriptors = new NativeFiles(files);
    this.mappings = new NativeMappings(events, surveyed);
    this.stacks = new NativeStacks(events.contexts);
  }

  @Override
  public void accept(NativeRecord record) {
    Kind kind = record.kind();
    switch (kind) {
      case PADDING -> {}
      case THREAD_NAME -> threads.introduce(record.thread(), new String(record.nextText(), UTF_8));
      case OPENED -> opened(record, descriptors.add(record));
      case ADOPTED -> descriptors.add(record);
      case UNMAPPING -> mappings.unmapping(record.detail(), record.length());
      case MAPPING_SYNCED -> synced(record, mappings.fileAt(record.detail()));
      case DELETING, RENAMING -> changing(record);
      case NAME_CHANGED -> changed(record, changes.remove(record.serial()));
      case NAME_UNCHANGED -> changes.remove(record.serial());
      default -> onDescriptor(record, kind, descriptors.find(record.serial()));
    }
  }

  private void opened(NativeRecord record, NativeFile file) {
    OpenFile state = file.state;
    if (state == null) {
      return;
    }
    if (state.unrecorded != null) {
      state.unrecorded.opened(record.endNanos() - record.startNanos());
    }
    if (state.included) {
      send(record, file, state, Operation.OPEN, 0, file.status.size());
      if (record.length() > 0) {
        FileEvent event = signed(record, state.newEvent(Operation.TRUNCATE), 0);
        events.send(state.consumer, event, 0, 0, record.endNanos(), record.endNanos());
      }
    }
  }

  private void onDescriptor(NativeRecord record, Kind kind, @Nullable NativeFile file) {
    if (file == null) {
      events.unreported[0]++;
      return;
    }
    OpenFile state = file.state;
    if (kind == Kind.CLOSED) {
      descriptors.remove(file);
    }
    if (kind == Kind.READ || kind == Kind.WRITTEN) {
      moved(record, file, kind == Kind.WRITTEN);
    }
    if (state == null || !state.reported) {
      return;
    }
    switch (kind) {
      case CLOSED -> send(record, file, state, Operation.CLOSE, 0, 0);
      case SYNCED -> send(record, file, state, Operation.SYNC, 0, 0);
      case TRUNCATED -> send(record, file, state, Operation.TRUNCATE, 0, record.length());
      case CHANGED -> send(record, file, state, Operation.WRITE, FileEvent.UNKNOWN, 0);
      case ADVISED -> advised(file, state);
      case MAPPED, MAPPED_WRITABLE -> {
        mappings.mapped(record.detail(), record.length(), state, kind == Kind.MAPPED_WRITABLE);
        send(record, file, state, Operation.MAP, record.offset(), record.length());
      }
      default -> {}
    }
  }

  private void moved(NativeRecord record, NativeFile file, boolean written) {
    OpenFile lent = record.detail() == 0 ? null : files.descriptors.fileAt(file.number);
    if (lent != null) {
      lent.isMovedByNativeCode = true;
    }
    OpenFile state = file.state;
    if (state == null) {
      return;
    }
    if (state.unrecorded != null) {
      state.unrecorded.moved(written, record.length(), state.unrecorded.begin());
    }
    if (state.included && record.offset() < 0) {
      events.unreported[0]++;
    }
    if (state.included || (written && state.reported)) {
      Operation operation = written ? Operation.WRITE : Operation.READ;
      send(record, file, state, operation, record.offset(), record.length());
    }
  }

  private void advised(NativeFile file, OpenFile state) {
    FileEvent event = state.newEvent(Operation.ADVISE);
    event.borrowed = file;
    if (state.included) {
      events.foresee(state.consumer, event, 0, 0);
    }
  }

  private void synced(NativeRecord record, @Nullable NamedFile file) {
    if (file != null) {
      send(record, events.consumer, events.newEvent(Operation.SYNC, file, true), 0, 0);
    }
  }

  private void changing(NativeRecord record) {
    boolean renames = record.kind() == Kind.RENAMING;
    FileStatus source = record.nextStatus();
    FileStatus target = renames ? record.nextStatus() : null;
    FileName name = FileName.of(record.nextText());
    NameChange change =
        renames
            ? NameChange.rename(files, name, source, FileName.of(record.nextText()), target)
            : NameChange.delete(files, name, source);
    if (change != null) {
      changes.put(record.serial(), change);
    }
  }

  private void changed(NativeRecord record, @Nullable NameChange change) {
    if (change != null) {
      change.done(
          (operation, file, length, began, ended) -> {
            long deviceBytes = ended == began ? 0 : record.deviceBytes();
            FileEvent event = signed(record, events.newEvent(operation, file, true), deviceBytes);
            events.send(events.consumer, event, 0, length, began, ended);
          },
          record.startNanos(),
          record.endNanos());
    }
  }

  private void send(
      NativeRecord record,
      NativeFile file,
      OpenFile state,
      Operation operation,
      long offset,
      long length) {
    FileEvent event = state.newEvent(operation);
    event.borrowed = file;
    send(record, state.consumer, event, offset, length);
  }

  private void send(
      NativeRecord record, EventConsumer to, FileEvent event, long offset, long length) {
    signed(record, event, record.deviceBytes());
    events.send(to, event, offset, length, record.startNanos(), record.endNanos());
  }

  private FileEvent signed(NativeRecord record, FileEvent event, long deviceBytes) {
    if (deviceBytes > 0) {
      events.device.chargedElsewhere();
    }
    NativeThreads.Caller caller = threads.of(record.thread());
    String name = caller.name();
    return event.from(stacks.site(record.stack(), name)).by(caller.id, name).queued(deviceBytes);
  }
}
