package dev.iotrail.cli.internal.export;

import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.unseen.SeenIo;
import dev.iotrail.analysis.internal.unseen.UnseenIo;
import dev.iotrail.replay.internal.stream.FilteredSource;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/** Notes what an export cannot carry, so that the user is told. */
final class ExportNotices extends FilteredSource {
  /** Any program makes this many metadata calls, and nobody misses them. */
  private static final int ORDINARY_CALLS = 1000;

  private final SeenIo seen = new SeenIo();
  private final LongConsumer progress;

  ExportNotices(EventSource source, LongConsumer progress) {
    super(source);
    this.progress = progress;
  }

  @Override
  protected IoEvent filter(IoEvent event) {
    seen.add(event);
    progress.accept(1);
    return event;
  }

  void readToEnd() throws IOException {
    for (IoEvent event = next(); event != null; ) {
      event = next();
    }
  }

  /** What the trace itself lacks. */
  List<String> notices(String trace) {
    TraceFacts facts = facts();
    List<String> notices = new ArrayList<>(UnseenIo.notices(trace, seen, facts));
    if (facts.runs() > 1) {
      notices.add(trace + ": merged " + facts.runs() + " runs by time, as one trace");
    }
    if (facts.dropped() > 0) {
      notices.add(
          trace
              + ": the recorder dropped "
              + count(facts.dropped(), "event")
              + ", which the export lacks");
    }
    if (facts.foldedContexts() > 0 || facts.foldedFiles() > 0) {
      notices.add(
          trace
              + ": the recorder folded together some stacks or files; 'iotrail info' counts them");
    }
    if (seen.hasUnwatchedMaps(facts)) {
      notices.add(trace + ": files were mapped into memory; access through a mapping is unseen");
    }
    notices.addAll(facts.warnings());
    return notices;
  }

  /** What an export of the basic operations lacks besides, if that matters. */
  Optional<String> beyondBasic(String trace) {
    long metadata = seen.metadataCalls();
    if (seen.mappedAccesses() == 0
        && metadata < Math.min(ORDINARY_CALLS, Math.max(1, seen.events()))) {
      return Optional.empty();
    }
    return Optional.of(
        "%s: the export leaves out %s and %s; --ops all has them"
            .formatted(
                trace,
                count(seen.mappedAccesses(), "mapped event"),
                count(metadata, "metadata call")));
  }
}
