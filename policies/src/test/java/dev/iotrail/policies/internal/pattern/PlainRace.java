package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** RACE's detector with unbounded tables and a linear search; both weights are one half. */
final class PlainRace implements Detector {
  private static final float UNKNOWN = Float.POSITIVE_INFINITY;

  private static final class Run {
    int file;
    long start;
    long end;
    long cursor;
    long passBegan;
    int passReferences = 1;
    float period = UNKNOWN;
  }

  private final List<Run> runs = new ArrayList<>();
  private final Map<Integer, Integer> fresh = new HashMap<>();
  private final Map<Integer, Integer> reused = new HashMap<>();
  private final Map<Integer, Float> periods = new HashMap<>();
  private final int threshold;
  private float period;

  PlainRace(int threshold) {
    this.threshold = threshold;
  }

  @Override
  public AccessPattern classify(Reference use, long now) {
    int context = use.context();
    period = periods.getOrDefault(context, UNKNOWN);
    Run run = runOf(use.file(), use.position());
    if (run != null) {
      revisit(run, use.position(), now);
      fresh.merge(context, -1, Integer::sum);
      reused.merge(context, 1, Integer::sum);
      if (run.period != UNKNOWN) {
        periods.put(context, average(period, run.period));
        period = run.period;
      }
      return AccessPattern.LOOPING;
    }
    run = runOf(use.file(), use.position() - 1);
    if (run == null) {
      run = new Run();
      run.file = use.file();
      run.start = use.position();
      run.passBegan = now;
      runs.add(run);
    } else {
      run.passReferences++;
    }
    run.end = use.position();
    run.cursor = use.position();
    int count = fresh.merge(context, 1, Integer::sum);
    if (reused.getOrDefault(context, 0) >= count) {
      return AccessPattern.LOOPING;
    }
    return count > threshold ? AccessPattern.SEQUENTIAL : AccessPattern.OTHER;
  }

  @Override
  public float period() {
    return period;
  }

  private static void revisit(Run run, long position, long now) {
    if (position < run.cursor || run.start == run.end) {
      float length = (float) (run.end - run.start + 1);
      run.period = average(run.period, (now - run.passBegan) * length / run.passReferences);
      run.passBegan = now;
      run.passReferences = 1;
    } else if (position > run.cursor) {
      run.passReferences++;
    }
    run.cursor = position;
  }

  private static float average(float old, float sample) {
    return old == UNKNOWN ? sample : (old + sample) / 2;
  }

  private Run runOf(int file, long position) {
    for (Run run : runs) {
      if (run.file == file && run.start <= position && position <= run.end) {
        return run;
      }
    }
    return null;
  }
}
