package dev.iotrail.analysis.internal;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.profile.Profiler;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.stream.StreamOptions;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A trace that a test writes call by call. A stack is written {@code a.B.inner:1 a.B.outer:2}. */
public final class SyntheticTrace implements EventSource {
  public static final int BLOCK = 4096;
  public static final long DEVICE_NANOS = 100_000;

  private final List<IoEvent> events = new ArrayList<>();
  private final Map<String, Context> contexts = new HashMap<>();
  private final Map<String, TraceFile> files = new HashMap<>();
  private TraceFacts facts = new TraceFacts(1, true, 0, 0, 0, true, true, List.of());
  private TraceThread thread = new TraceThread(1, 1, "main");
  private final Set<String> missing = new HashSet<>();
  private long usualDeviceBytes = TraceEvent.UNKNOWN;
  private boolean timed = true;
  private int nextFile;
  private long now;
  private int next;

  public static Context context(int id, String stack) {
    return new Context(
        id, id + 1L, Stream.of(stack.split(" ")).map(SyntheticTrace::frame).toList());
  }

  /** Takes as long as a read from the page cache. */
  public SyntheticTrace read(String stack, String file, long offset, long length) {
    return add(TraceOp.READ, stack, file, offset, length, 1500 + length / 5);
  }

  public SyntheticTrace readBlock(String stack, String file, long block) {
    return read(stack, file, block * BLOCK, BLOCK);
  }

  /** Reads the file from its start in pieces of one size. */
  public SyntheticTrace scan(String stack, String file, long pieces, long size) {
    for (long piece = 0; piece < pieces; piece++) {
      read(stack, file, piece * size, size);
    }
    return this;
  }

  public SyntheticTrace add(TraceOp op, String stack, String file, long offset, long length) {
    return add(op, stack, file, offset, length, 2000);
  }

  public SyntheticTrace add(
      TraceOp op, String stack, String file, long offset, long length, long nanos) {
    return add(op, stack, file, offset, length, nanos, usualDeviceBytes);
  }

  public SyntheticTrace add(
      TraceOp op,
      String stack,
      String file,
      long offset,
      long length,
      long nanos,
      long deviceBytes) {
    Context context = contexts.computeIfAbsent(stack, text -> context(contexts.size(), text));
    TraceFile target = files.computeIfAbsent(file, path -> new TraceFile(nextFile++, path));
    events.add(
        new IoEvent(
            now,
            timed ? nanos : 0,
            op,
            thread,
            target,
            offset,
            length,
            context,
            deviceBytes,
            op == TraceOp.FAILED_OPEN || missing.contains(file)));
    now += nanos;
    if (op == TraceOp.DELETE) {
      files.remove(file);
    }
    return this;
  }

  /** Deletes a file that stays in use through its descriptor. */
  public SyntheticTrace addUnlinking(String stack, String file) {
    TraceFile open = files.get(file);
    add(TraceOp.DELETE, stack, file, 0, 0);
    files.put(file, open);
    return this;
  }

  public SyntheticTrace rename(String stack, String from, String to) {
    files.put(to, new TraceFile(files.remove(from).id(), to));
    return add(TraceOp.RENAME, stack, to, 0, 0);
  }

  public SyntheticTrace failedStat(String stack, String path) {
    missing.add(path);
    return add(TraceOp.STAT, stack, path, 0, 0);
  }

  /** From now on, calls are known not to reach the device unless they say otherwise. */
  public SyntheticTrace warm() {
    usualDeviceBytes = 0;
    return this;
  }

  /** Makes it a recording of one run that ended with these counts. */
  public SyntheticTrace recorded(ProcessSample end, UnrecordedIo... unrecorded) {
    Map<String, String> properties = Map.of(RunFacts.MAPPED, "true", RunFacts.METADATA, "true");
    List<RunFacts> runs = new ArrayList<>(facts.recordings());
    runs.add(new RunFacts(1, 0, properties, List.of(end), List.of(unrecorded)));
    return with(new TraceFacts(runs.size(), true, 0, 0, 0, true, true, List.of(), runs));
  }

  /** Makes a word stand for a stack of this one frame. */
  public SyntheticTrace naming(String stack, Frame frame) {
    contexts.put(stack, new Context(contexts.size(), 0, List.of(frame)));
    return this;
  }

  /** From now on, calls have no durations. */
  public SyntheticTrace untimed() {
    timed = false;
    return this;
  }

  /** Lets time pass without a call. */
  public SyntheticTrace pause(long nanos) {
    now += nanos;
    return this;
  }

  /** Reads a block that the device has to fetch, in 100 microseconds. */
  public SyntheticTrace readFromDevice(String stack, String file, long block) {
    return add(TraceOp.READ, stack, file, block * BLOCK, BLOCK, DEVICE_NANOS, BLOCK);
  }

  public SyntheticTrace onThread(String name) {
    thread = new TraceThread(1, name.hashCode(), name);
    return this;
  }

  public SyntheticTrace onThread(long id) {
    thread = new TraceThread(1, id, "thread " + id);
    return this;
  }

  public SyntheticTrace with(TraceFacts other) {
    facts = other;
    return this;
  }

  public Diagnosis diagnose() {
    try {
      next = 0;
      return Diagnosis.of(
          Profiler.read("test", this, StreamOptions.DEFAULT, count -> {}), 2, Progress.NONE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public IoEvent next() {
    return next < events.size() ? events.get(next++) : null;
  }

  @Override
  public boolean keyed() {
    return false;
  }

  @Override
  public TraceFacts facts() {
    return facts;
  }

  @Override
  public void close() {}

  private static Frame frame(String text) {
    int colon = text.lastIndexOf(':');
    int dot = text.lastIndexOf('.');
    String type = text.substring(0, dot);
    String source = type.substring(type.lastIndexOf('.') + 1) + ".java";
    return new Frame(
        type, text.substring(dot + 1, colon), source, Integer.parseInt(text.substring(colon + 1)));
  }
}
