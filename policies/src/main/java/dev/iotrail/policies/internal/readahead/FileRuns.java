package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;
import java.util.ArrayList;
import java.util.List;

/**
 * One file's latest runs, and the extents of its latest sequential ones. A kernel follows one run
 * for each descriptor; a read here names no descriptor, so several are followed for each file.
 */
final class FileRuns implements RecentRecords.Entry {
  private static final int KEPT = 8;

  /** Both lists have the most recent first. */
  private final List<ReadRun> runs = new ArrayList<>(1);

  private final List<Extent> passes = new ArrayList<>(0);

  private static final class Extent {
    long start;
    long end;
  }

  /** Returns the run that the read continues or begins. */
  ReadRun follow(Read read) {
    for (int i = 0; i < runs.size() && !read.afterOpen; i++) {
      if (runs.get(i).isContinuedBy(read)) {
        ReadRun run = toFront(runs, i);
        run.extend(read);
        if (run.sequential()) {
          remember(run);
        }
        return run;
      }
    }
    if (runs.size() < KEPT) {
      runs.add(new ReadRun());
    }
    ReadRun run = toFront(runs, runs.size() - 1);
    run.begin(read, loopEnd(read.first));
    return run;
  }

  private void remember(ReadRun run) {
    int i = 0;
    while (i < passes.size() && passes.get(i).start != run.start) {
      i++;
    }
    if (i == passes.size() && i < KEPT) {
      passes.add(new Extent());
    }
    Extent pass = toFront(passes, Math.min(i, KEPT - 1));
    pass.start = run.start;
    pass.end = run.end;
  }

  /** The end of the pass that began at this block, or else of the latest that covered it. */
  private long loopEnd(long block) {
    long end = ReadRun.OPEN_END;
    for (int i = passes.size() - 1; i >= 0; i--) {
      Extent pass = passes.get(i);
      if (pass.start == block) {
        return pass.end;
      }
      if (pass.start < block && block < pass.end) {
        end = pass.end;
      }
    }
    return end;
  }

  private static <T> T toFront(List<T> list, int index) {
    if (index > 0) {
      list.add(0, list.remove(index));
    }
    return list.get(0);
  }

  @Override
  public void clear() {
    runs.clear();
    passes.clear();
  }
}
