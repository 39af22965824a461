package dev.iotrail.analysis.internal.picture;

import dev.iotrail.analysis.internal.breakdown.ClassTally;
import dev.iotrail.analysis.internal.picture.FileBands.Band;
import dev.iotrail.analysis.internal.profile.CallSite;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.reuse.Reuse;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.replay.internal.engine.SimulationObserver;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Blocks against time. A reference's colour holds all three ways to paint it: three bits for its
 * call site, three for its file, and two for its class. Its label holds the places of the site and
 * the file in their lists, where the colour does not tell them.
 */
public final class AccessPicture implements SimulationObserver {
  /** This many call sites and files get a colour each; the next colour stands for the rest. */
  private static final int NAMED = 7;

  private static final int LAST_CLASS = 3;

  private final ProfiledTrace trace;
  private final ClassTally classesByFile;
  private final List<CallSite> sites;
  private final List<FileProfile> files;
  private final byte[] siteColours;
  private final byte[] fileColours;

  /** By context, the place of its call site among all. */
  private final int[] sitePlaces;

  private final BlockRows rows;
  private final DensityGrid density;

  /** The class tally must see each reference first. */
  public AccessPicture(
      ProfiledTrace trace, Reuse reuse, List<CallSite> allSites, ClassTally classesByFile) {
    this.trace = trace;
    this.classesByFile = classesByFile;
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

  @Override
  public void referenced(ReferenceCursor reference, Outcome outcome, Policy policy) {
    int file = trace.fileIndex(reference.file());
    int context = trace.contextIndex(reference);
    long label =
        (siteColours[context] == NAMED ? (long) sitePlaces[context] << Integer.SIZE : 0)
            | (fileColours[file] == NAMED ? file : 0);
    int colour =
        siteColours[context]
            | fileColours[file] << 3
            | Math.min(LAST_CLASS, classesByFile.latest(file)) << 6;
    density.add(reference.index(), rows.of(reference.block()), colour, label);
  }

  public List<CallSite> sites() {
    return sites;
  }

  public List<FileProfile> files() {
    return files;
  }

  public List<String> classes() {
    return classesByFile.names();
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
