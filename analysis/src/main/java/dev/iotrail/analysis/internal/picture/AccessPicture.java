package dev.iotrail.analysis.internal.picture;

import dev.iotrail.analysis.internal.picture.FileBands.Band;
import dev.iotrail.analysis.internal.profile.CallSite;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.reuse.Reuse;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;

/**
 * Blocks against time. A reference's colour holds every way to paint it: three bits for its call
 * site, three for its file, and three for its class under each of up to three policies. Its label
 * holds the places of the site and the file in their lists, where the colour does not tell them.
 */
public final class AccessPicture {
  /** This many call sites and files get a colour each; the next colour stands for the rest. */
  private static final int NAMED = 7;

  private static final int CLASS_SHIFT = 6;
  private static final int PROGRESS_STEP = 1 << 16;

  private final ProfiledTrace trace;
  private final Map<String, List<String>> classes = new LinkedHashMap<>();
  private final List<CallSite> sites;
  private final List<FileProfile> files;
  private final byte[] siteColours;
  private final byte[] fileColours;

  /** By context, the place of its call site among all. */
  private final int[] sitePlaces;

  private final BlockRows rows;
  private final DensityGrid density;

  public AccessPicture(ProfiledTrace trace, Reuse reuse, List<CallSite> allSites) {
    this.trace = trace;
    this.sites =
        named(
            allSites,
            site -> site.contexts().stream().mapToLong(each -> reuse.of(each).references()).sum());
    this.files = named(trace.profile().files(), file -> reuse.of(file).references());
    this.siteColours = unnamed(trace.profile().contexts().size());
    this.fileColours = unnamed(trace.profile().files().size());
    for (int colour = 0; colour < sites.size(); colour++) {
      byte value = (byte) colour;
      sites.get(colour).contexts().forEach(context -> siteColours[context.index()] = value);
    }
    for (int colour = 0; colour < files.size(); colour++) {
      fileColours[files.get(colour).index()] = (byte) colour;
    }
    this.sitePlaces = new int[siteColours.length];
    for (int place = 0; place < allSites.size(); place++) {
      for (ContextProfile context : allSites.get(place).contexts()) {
        sitePlaces[context.index()] = place;
      }
    }
    this.rows = new BlockRows(trace.stream().blocks());
    this.density = new DensityGrid(trace.stream().references(), rows.count());
  }

  /** Takes finished logs by their policies' names, and tells how many more references are done. */
  public void draw(Map<String, ClassLog> logs, LongConsumer progress) {
    logs.forEach((policy, log) -> classes.put(policy, log.names()));
    IntSupplier[] readers =
        logs.values().stream().map(ClassLog::reader).toArray(IntSupplier[]::new);
    for (ReferenceCursor at = trace.stream().cursor(); at.next(); ) {
      if (at.invalidation()) {
        continue;
      }
      int classBits = 0;
      for (int i = 0; i < readers.length; i++) {
        classBits |= readers[i].getAsInt() << (i * ClassLog.BITS);
      }
      add(at, classBits);
      if ((at.index() + 1) % PROGRESS_STEP == 0) {
        progress.accept(PROGRESS_STEP);
      }
    }
  }

  private void add(ReferenceCursor reference, int classBits) {
    int file = trace.fileIndex(reference.file());
    int context = trace.contextIndex(reference);
    long label =
        (siteColours[context] == NAMED ? (long) sitePlaces[context] << Integer.SIZE : 0)
            | (fileColours[file] == NAMED ? file : 0);
    int colour = siteColours[context] | fileColours[file] << 3 | classBits << CLASS_SHIFT;
    density.add(reference.index(), rows.of(reference.block()), colour, label);
  }

  public List<CallSite> sites() {
    return sites;
  }

  public List<FileProfile> files() {
    return files;
  }

  /** The names of each policy's classes, with the policies in the order of their bits. */
  public Map<String, List<String>> classes() {
    return classes;
  }

  public BlockRows rows() {
    return rows;
  }

  /** See {@link FileBands#of}. */
  public List<Band> bands(int most) {
    BlockStream stream = trace.stream();
    return FileBands.of(
        stream.blocks(),
        stream.legend().files().size(),
        rows,
        most,
        file -> fileColours[trace.fileIndex(file)] < NAMED);
  }

  public DensityGrid density() {
    return density;
  }

  private static <T> List<T> named(List<T> all, ToLongFunction<T> references) {
    List<T> used = all.stream().filter(each -> references.applyAsLong(each) > 0).toList();
    return Ranking.top(used, NAMED, references);
  }

  private static byte[] unnamed(int count) {
    byte[] colours = new byte[count];
    Arrays.fill(colours, (byte) NAMED);
    return colours;
  }
}
