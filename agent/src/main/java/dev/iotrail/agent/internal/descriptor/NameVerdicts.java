package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.Stat;
import dev.iotrail.trace.internal.UnrecordedIo.Reason;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Judges a path by its name, with the symbolic links in its folders resolved. Asking the kernel for
 * a real path costs as much as an open, so answers are kept: until this JVM renames anything or
 * makes a link, and for a tenth of a second at most. Threads race here, which only costs time.
 */
final class NameVerdicts {
  private static final int NAMES = 4096;
  private static final int FOLDERS = 512;
  private static final long KEPT_NANOS = 100_000_000;

  /** What is known of one name. */
  static final class Verdict {
    final Object key;
    final long nanoTime;
    final int changes;

    /** The real folder and the last name, which may itself be a link. */
    final NamedFile path;

    /** Why the filter refuses that path; null if it does not. */
    final @Nullable Reason refusal;

    /** Whether the refusal stands: the name itself is excluded, or is known not to be a link. */
    boolean certain;

    Verdict(Object key, long nanoTime, int changes, String path, @Nullable Reason refusal) {
      this.key = key;
      this.nanoTime = nanoTime;
      this.changes = changes;
      this.path = new NamedFile(FileIdentity.ONLY_A_PATH, path);
      this.refusal = refusal;
    }
  }

  private final PathFilter filter;
  private final @Nullable Verdict[] names = new Verdict[NAMES];
  private final @Nullable Verdict[] folders = new Verdict[FOLDERS];
  private final AtomicInteger changes = new AtomicInteger();

  NameVerdicts(PathFilter filter) {
    this.filter = filter;
  }

  /** Some name may now lead elsewhere. */
  void namesChanged() {
    changes.incrementAndGet();
  }

  /** {@code now} is a recent {@code nanoTime}. */
  Verdict of(FileName name, long now) {
    Verdict known = find(names, name.key(), now);
    if (known != null) {
      return known;
    }
    int changesBefore = changes.get();
    String given = name.text();
    String real = name.goesUp() ? name.inRealFolder().text() : inRealFolder(name, given, now);
    Verdict verdict =
        new Verdict(name.key(), now, changesBefore, real, filter.refusal(real, given));
    verdict.certain = verdict.refusal != null && filter.refusesByName(given);
    return put(names, verdict);
  }

  /**
   * The verdict on a name that was just opened, if that surely refuses its file; otherwise null.
   */
  @Nullable Verdict refusalOfOpened(FileName name, long now) {
    Verdict verdict = of(name, now);
    if (verdict.refusal != null && !verdict.certain) {
      verdict.certain = Stat.isNoLink(name);
    }
    return verdict.refusal != null && verdict.certain ? verdict : null;
  }

  private String inRealFolder(FileName name, String given, long now) {
    int slash = given.lastIndexOf('/');
    String folder = given.substring(0, slash + 1);
    Verdict known = find(folders, folder, now);
    if (known == null) {
      int changesBefore = changes.get();
      String real = name.inRealFolder().text();
      String realFolder = real.substring(0, real.lastIndexOf('/') + 1);
      known = put(folders, new Verdict(folder, now, changesBefore, realFolder, null));
    }
    return known.path.path().equals(folder)
        ? given
        : known.path.path().concat(given.substring(slash + 1));
  }

  private @Nullable Verdict find(@Nullable Verdict[] table, Object key, long now) {
    Verdict known = table[key.hashCode() & (table.length - 1)];
    boolean stands =
        known != null && now - known.nanoTime < KEPT_NANOS && known.changes == changes.get();
    return known != null && stands && known.key.equals(key) ? known : null;
  }

  private static Verdict put(@Nullable Verdict[] table, Verdict verdict) {
    table[verdict.key.hashCode() & (table.length - 1)] = verdict;
    return verdict;
  }
}
