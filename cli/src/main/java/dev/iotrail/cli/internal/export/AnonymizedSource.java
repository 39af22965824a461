package dev.iotrail.cli.internal.export;

import dev.iotrail.replay.internal.stream.FilteredSource;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import java.util.HashMap;
import java.util.Map;

/** Numbers names in the order of first use. Unlike a hash, that cannot be undone by guessing. */
final class AnonymizedSource extends FilteredSource {
  private final Map<String, String> paths = new HashMap<>();
  private final Map<String, String> threadNames = new HashMap<>();
  private final Map<Frame, Frame> frames = new HashMap<>();
  private final Map<Integer, Context> contexts = new HashMap<>();

  AnonymizedSource(EventSource source) {
    super(source);
  }

  @Override
  protected IoEvent filter(IoEvent event) {
    TraceThread thread = event.thread();
    String name =
        threadNames.computeIfAbsent(thread.name(), real -> "thread-" + (threadNames.size() + 1));
    String path = paths.computeIfAbsent(event.file().path(), real -> "/file-" + (paths.size() + 1));
    return new IoEvent(
        event.timeNanos(),
        event.durationNanos(),
        event.op(),
        new TraceThread(thread.process(), thread.id(), name),
        new TraceFile(event.file().id(), path),
        event.offset(),
        event.length(),
        contexts.computeIfAbsent(event.context().id(), id -> context(event.context())),
        event.deviceBytes(),
        event.failed());
  }

  /** The signature goes too, since it is a hash of the names. */
  private Context context(Context real) {
    long signature = real.signature() == 0 ? 0 : real.id() + 1;
    return new Context(real.id(), signature, real.frames().stream().map(this::frame).toList());
  }

  private Frame frame(Frame real) {
    return frames.computeIfAbsent(
        real, key -> new Frame("frame-" + (frames.size() + 1), "", "", 0));
  }
}
