package dev.iotrail.replay.internal.stream;

import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.KeySource;
import dev.iotrail.trace.internal.formats.InputOptions;
import dev.iotrail.trace.internal.formats.TraceSources;
import dev.iotrail.trace.internal.queue.RunFolders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.LongConsumer;

/** Opens the traces that a user names, and reads them into block streams. */
public record TraceLoader(InputOptions input, StreamOptions options) {
  /** The traces of each stream: one each, or all together when they are mixed. */
  public static List<List<String>> groups(List<String> traces, boolean mix) {
    if (traces.contains("")) {
      throw Failure.usage("a trace's name is empty");
    }
    if (Collections.frequency(traces, "-") > 1) {
      throw Failure.usage("standard input can be read only once");
    }
    return mix ? List.of(traces) : traces.stream().map(List::of).toList();
  }

  public static String nameOf(List<String> group) {
    return String.join("+", group);
  }

  /** A loader that keeps only a sample of the blocks, and so needs memory only for those. */
  public TraceLoader sampling(BlockSample sample) {
    return new TraceLoader(input, options.with(sample));
  }

  /** Reads one trace under a name of the caller's choice. */
  public BlockStream load(String name, Path trace) throws IOException {
    return load(List.of(name), List.of(trace));
  }

  /** Reads one trace, or several mixed, under names of the caller's choice. */
  public BlockStream load(List<String> names, List<Path> traces) throws IOException {
    try (EventSource source = open(names, traces)) {
      return BlockStream.read(nameOf(names), source, options);
    }
  }

  /** Reads one of {@link #groups}, telling {@code progress} how many more events were read. */
  public BlockStream load(List<String> group, EventTap tap, LongConsumer progress)
      throws IOException {
    try (EventSource source = open(group)) {
      return BlockStream.read(nameOf(group), source, options, tap, progress);
    }
  }

  /** The events of one of {@link #groups}. */
  public EventSource open(List<String> group) throws IOException {
    return open(group, group.stream().map(Path::of).toList());
  }

  /** Whether this source, from {@link #open}, is or includes one of our own recordings. */
  public static boolean isRecording(EventSource source) {
    return source instanceof OpenedTrace trace && trace.recorded();
  }

  /** The refusal to replay or mix a trace that does not say where its calls read and wrote. */
  public static Failure withoutOffsets(String name) {
    return Failure.of(
        name
            + ": a JFR recording has no offsets and may have a threshold, so its blocks are unknown;"
            + " 'iotrail info' can read it, and 'iotrail record' makes a trace to replay");
  }

  private EventSource open(List<String> names, List<Path> traces) throws IOException {
    EventSource source = openEach(names, traces);
    // Keys are read in bulk into a few large arrays, which fail at once if they do not fit.
    return source instanceof KeySource
        ? source
        : new OpenedTrace(source, traces.stream().anyMatch(RunFolders::accepts));
  }

  private EventSource openEach(List<String> names, List<Path> traces) throws IOException {
    if (traces.size() == 1) {
      return TraceSources.open(traces.get(0), input);
    }
    MixedSource mixed = new MixedSource();
    try {
      for (int i = 0; i < traces.size(); i++) {
        EventSource source = TraceSources.open(traces.get(i), input);
        mixed.add(names.get(i), source);
        if (!source.facts().hasOffsets()) {
          throw withoutOffsets(names.get(i));
        }
      }
      return mixed;
    } catch (IOException | RuntimeException e) {
      mixed.close();
      throw e;
    }
  }
}
