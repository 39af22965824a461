package dev.iotrail.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.queue.RunFolders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The events of every operation, and the facts, of one run that lost nothing. */
public record WholeTrace(List<IoEvent> events, RunFacts run) {
  public static WholeTrace read(Path trace) {
    List<IoEvent> events = new ArrayList<>();
    return new WholeTrace(events, forEach(trace, events::add));
  }

  public static RunFacts forEach(Path trace, Consumer<IoEvent> action) {
    try (EventSource source = RunFolders.open(trace)) {
      for (IoEvent event = source.next(); event != null; event = source.next()) {
        action.accept(event);
      }
      assertThat(source.facts().complete()).as("complete").isTrue();
      assertThat(source.facts().dropped()).as("dropped").isZero();
      return source.facts().recordings().get(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<IoEvent> of(TraceOp... ops) {
    return events.stream().filter(event -> List.of(ops).contains(event.op())).toList();
  }

  public ProcessSample lastSample() {
    return run.samples().get(run.samples().size() - 1);
  }

  /** The innermost method that is not the JDK's. */
  public static String caller(IoEvent event) {
    return event.context().frames().stream()
        .filter(frame -> !frame.type().matches("(java|jdk|sun)\\..*"))
        .map(Frame::method)
        .findFirst()
        .orElse("");
  }

  public static String fileName(IoEvent event) {
    return event.file().path().substring(event.file().path().lastIndexOf('/') + 1);
  }
}
