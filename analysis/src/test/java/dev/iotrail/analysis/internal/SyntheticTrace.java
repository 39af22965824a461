package dev.iotrail.analysis.internal;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.profile.Profiler;
import dev.iotrail.replay.internal.stream.StreamOptions;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A trace that a test writes call by call. A stack is written {@code a.B.inner:1 a.B.outer:2}. */
public final class SyntheticTrace implements EventSource {
  public static final int BLOCK = 4096;

  private final List<IoEvent> events = new ArrayList<>();
  private final Map<String, Context> contexts = new HashMap<>();
  private final Map<String, TraceFile> files = new HashMap<>();
  private TraceFacts facts = new TraceFacts(1, true, 0, 0, 0, true, true, List.of());
  private TraceThread thread = new TraceThread(1, 1, "main");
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
    Context context = contexts.computeIfAbsent(stack, text -> context(contexts.size(), text));
    TraceFile target = files.computeIfAbsent(file, path -> new TraceFile(files.size(), path));
    events.add(new IoEvent(now, nanos, op, thread, target, offset, length, context));
    now += nanos;
    return this;
  }

  /** Makes a word stand for a stack of this one frame. */
  public SyntheticTrace naming(String stack, Frame frame) {
    contexts.put(stack, new Context(contexts.size(), 0, List.of(frame)));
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
      return Diagnosis.of(Profiler.read("test", this, StreamOptions.DEFAULT, count -> {}), 2);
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
