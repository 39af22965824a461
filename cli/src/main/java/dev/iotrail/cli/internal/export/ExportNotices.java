package dev.iotrail.cli.internal.export;

import dev.iotrail.replay.internal.stream.FilteredSource;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.ArrayList;
import java.util.List;

/** Notes what an export cannot carry, so that the user is told. */
final class ExportNotices extends FilteredSource {
  private long maps;
  private boolean movedBytes;

  ExportNotices(EventSource source) {
    super(source);
  }

  @Override
  protected IoEvent filter(IoEvent event) {
    maps += event.op() == TraceOp.MAP ? 1 : 0;
    movedBytes |= (event.op() == TraceOp.READ || event.op() == TraceOp.WRITE) && event.length() > 0;
    return event;
  }

  boolean movedBytes() {
    return movedBytes;
  }

  List<String> notices(String trace) {
    TraceFacts facts = facts();
    List<String> notices = new ArrayList<>();
    if (facts.runs() > 1) {
      notices.add(trace + ": merged " + facts.runs() + " runs by time, as one trace");
    }
    if (facts.dropped() > 0) {
      notices.add(
          trace
              + ": the recorder dropped "
              + Numbers.count(facts.dropped(), "event")
              + ", which the export lacks");
    }
    if (facts.foldedContexts() > 0 || facts.foldedFiles() > 0) {
      notices.add(
          trace
              + ": the recorder folded together some stacks or files; 'iotrail info' counts them");
    }
    if (maps > 0) {
      notices.add(trace + ": files were mapped into memory; access through a mapping is unseen");
    }
    notices.addAll(facts.warnings());
    return notices;
  }
}
