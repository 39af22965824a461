package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.sites.CallPath;
import dev.iotrail.trace.Frame;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/**
 * Blame for faults in how a stream is read or written. Inside a library, such a fault is one
 * problem however many of the application's lines reach it, and the library's frame is named too.
 */
final class LibraryFaults {
  private static final int MOST_CULPRITS = 100;

  /** Lines share a fault only if they share this many of the library's innermost frames. */
  private static final int LEAST_FRAMES = 3;

  /** A frame is at fault once the innocent calls through it are this few, beside the guilty. */
  private static final double INNOCENT_SHARE = 0.25;

  private LibraryFaults() {}

  /** As {@link Blame#of}. */
  static List<Culprit> of(
      Profile profile, ToLongFunction<ContextProfile> guilt, ToLongFunction<ContextProfile> calls) {
    List<Culprit> lines = Blame.of(profile, guilt, calls).stream().limit(MOST_CULPRITS).toList();
    Map<Object, Culprit> merged = new LinkedHashMap<>();
    for (Culprit line : lines) {
      CallPath path = profile.path(Ranking.top(line.contexts(), 1, guilt).get(0));
      List<Frame> library = path.intoLibrary();
      if (library.size() < LEAST_FRAMES) {
        merged.put(line, line);
        continue;
      }
      int depth = depthOfFault(library, profile, guilt, calls);
      Culprit named =
          new Culprit(
              line.name().with(path.firstPlace() + depth), line.contexts(), line.guilt(), 0);
      merged.merge(library.subList(0, Math.max(LEAST_FRAMES, depth + 1)), named, Culprit::join);
    }
    return Ranking.top(List.copyOf(merged.values()), merged.size(), Culprit::guilt);
  }

  /** The same, with the lines of one method as one culprit: for faults that take several calls. */
  static List<Culprit> byMethod(
      Profile profile, ToLongFunction<ContextProfile> guilt, ToLongFunction<ContextProfile> calls) {
    Map<Object, Culprit> merged = new LinkedHashMap<>();
    for (Culprit line : of(profile, guilt, calls)) {
      CallPath path = profile.path(Ranking.top(line.contexts(), 1, guilt).get(0));
      List<Object> methods = path.method();
      merged.merge(
          List.of(methods.get(methods.size() - 1), line.name().callers(path.lineLength())),
          line,
          Culprit::join);
    }
    return Ranking.top(List.copyOf(merged.values()), merged.size(), Culprit::guilt);
  }

  /**
   * The same, with all that one line of a library does as one culprit: for what a setting cures.
   */
  static List<Culprit> byLibraryLine(
      Profile profile, ToLongFunction<ContextProfile> guilt, ToLongFunction<ContextProfile> calls) {
    Map<Object, Culprit> merged = new LinkedHashMap<>();
    for (Culprit line : of(profile, guilt, calls)) {
      CallPath path = profile.path(Ranking.top(line.contexts(), 1, guilt).get(0));
      merged.merge(Remedies.libraryOf(line).isPresent() ? path.step(0) : line, line, Culprit::join);
    }
    return Ranking.top(List.copyOf(merged.values()), merged.size(), Culprit::guilt);
  }

  /** The first of these frames that few innocent calls pass through; 0 if there is none. */
  private static int depthOfFault(
      List<Frame> library,
      Profile profile,
      ToLongFunction<ContextProfile> guilt,
      ToLongFunction<ContextProfile> calls) {
    long[] guilty = new long[library.size()];
    long[] innocent = new long[library.size()];
    for (ContextProfile context : profile.contexts()) {
      List<Frame> other = profile.path(context).intoLibrary();
      long[] passing = guilt.applyAsLong(context) > 0 ? guilty : innocent;
      int end = Math.min(other.size(), library.size());
      for (int depth = 0; depth < end && other.get(depth).equals(library.get(depth)); depth++) {
        passing[depth] += calls.applyAsLong(context);
      }
    }
    for (int depth = 0; depth < library.size(); depth++) {
      if ((double) innocent[depth] <= INNOCENT_SHARE * (double) guilty[depth]) {
        return depth;
      }
    }
    return 0;
  }
}
