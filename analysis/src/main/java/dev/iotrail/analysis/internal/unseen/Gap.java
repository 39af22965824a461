package dev.iotrail.analysis.internal.unseen;

import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.sites.Shorten;
import java.util.List;
import java.util.stream.Collectors;

/**
 * I/O that a trace lacks.
 *
 * @param text sentences with its amount, and the command that would show it
 * @param large whether it is a real share of the I/O, and so must be said before any result
 * @param timed whether the trace has its time, though not its calls
 */
public record Gap(String text, boolean large, boolean timed) {

  private static final double REAL_SHARE = 0.2;
  private static final int FILES_NAMED = 3;
  private static final int PATH_WIDTH = 60;

  public Gap(String text, boolean large) {
    this(text, large, false);
  }

  public static boolean isRealShare(long unseen, long seen) {
    return unseen > 0 && (double) unseen >= REAL_SHARE * ((double) unseen + (double) seen);
  }

  /** As in {@code /a, /b, /c and 2 more files}. */
  public static String listed(List<String> paths) {
    int more = paths.size() - FILES_NAMED;
    return paths.stream()
            .limit(FILES_NAMED)
            .map(path -> Shorten.path(path, PATH_WIDTH))
            .collect(Collectors.joining(", "))
        + (more > 0 ? " and " + count(more, "more file") : "");
  }
}
