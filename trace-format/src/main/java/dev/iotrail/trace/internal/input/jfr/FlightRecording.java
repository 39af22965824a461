package dev.iotrail.trace.internal.input.jfr;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.input.NameNumbers;
import dev.iotrail.trace.internal.input.TraceInput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedThread;
import jdk.jfr.consumer.RecordingFile;
import org.jspecify.annotations.Nullable;

/**
 * The file events of a JFR recording, through the JDK's parser. They have no offsets, so every
 * event's is 0. The recording is not in the order of time, so its events are sorted in memory.
 */
public final class FlightRecording implements EventSource {
  private static final byte[] MAGIC = {'F', 'L', 'R', 0};

  private final TraceInput input;
  private final NameNumbers names = new NameNumbers();
  private final JfrStacks stacks = new JfrStacks();
  private final JfrSettings settings = new JfrSettings();
  private final List<Call> calls = new ArrayList<>();
  private long process;
  private int next;

  private record Call(
      long start,
      long nanos,
      TraceOp op,
      String thread,
      String path,
      long bytes,
      List<Frame> frames) {}

  public FlightRecording(TraceInput input) throws IOException {
    this.input = input;
    if (!recognises(input)) {
      throw input.error("it does not begin with the mark of a JFR recording");
    }
    // The parser needs a file that it can seek in, and the input may be a pipe or compressed.
    Path copy = Files.createTempFile("iotrail-", ".jfr");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        input.stream().transferTo(out);
      }
      read(copy);
    } finally {
      Files.delete(copy);
    }
    if (calls.isEmpty()) {
      throw input.error("the JFR recording has no reads or writes of files; " + settings.advice());
    }
    calls.sort(Comparator.comparingLong(Call::start));
    input.warn("a JFR recording has no offsets, so nothing is known of blocks, rereads or caching");
    input.warn(settings.limits());
  }

  public static boolean recognises(TraceInput input) throws IOException {
    byte[] head = input.head();
    return head.length >= MAGIC.length
        && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  private void read(Path file) throws TraceException {
    try (RecordingFile recording = new RecordingFile(file)) {
      while (recording.hasMoreEvents()) {
        add(recording.readEvent());
      }
      settings.name(recording.readEventTypes());
    } catch (IOException | RuntimeException | InternalError | StackOverflowError e) {
      if (calls.isEmpty()) {
        throw input.error("the JFR recording is damaged, cut short or still being written");
      }
      input.warnOfLoss("the JFR recording is damaged or cut short; what comes before was read");
    }
  }

  private void add(RecordedEvent event) {
    switch (event.getEventType().getName()) {
      case JfrSettings.READ -> add(event, TraceOp.READ, event.getLong("bytesRead"));
      case JfrSettings.WRITE -> add(event, TraceOp.WRITE, event.getLong("bytesWritten"));
      case JfrSettings.FORCE -> add(event, TraceOp.SYNC, 0);
      case "jdk.ActiveSetting" -> settings.add(event);
      case "jdk.JVMInformation" -> process = event.hasField("pid") ? event.getLong("pid") : 0;
      default -> {}
    }
  }

  private void add(RecordedEvent event, TraceOp op, long bytes) {
    String path = event.getString("path");
    // Standard streams, pipes and other bare descriptors have no path.
    if (path == null) {
      return;
    }
    RecordedThread thread = event.getThread();
    calls.add(
        new Call(
            ChronoUnit.NANOS.between(Instant.EPOCH, event.getStartTime()),
            Math.max(0, event.getDuration().toNanos()),
            op,
            thread == null ? "" : Objects.requireNonNullElse(thread.getJavaName(), ""),
            path,
            Math.max(0, bytes),
            stacks.framesOf(event.getStackTrace())));
  }

  @Override
  public @Nullable IoEvent next() {
    if (next == calls.size()) {
      return null;
    }
    Call call = calls.get(next++);
    return new IoEvent(
        call.start - calls.get(0).start,
        call.nanos,
        call.op,
        names.thread(Long.toString(process), call.thread),
        names.file("", call.path),
        0,
        call.bytes,
        stacks.contextOf(call.frames));
  }

  @Override
  public boolean keyed() {
    return false;
  }

  @Override
  public TraceFacts facts() {
    return input.facts(stacks.any(), true).withoutOffsets();
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
