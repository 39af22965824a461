package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static java.util.Objects.requireNonNull;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.sites.CallPath;
import dev.iotrail.analysis.internal.sites.PathNames;
import dev.iotrail.analysis.internal.sites.SiteNames;
import dev.iotrail.analysis.internal.unseen.Unrecorded;
import dev.iotrail.trace.internal.UnrecordedIo;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@link Reopening} among the files that the default filter only counts. */
final class JarReopening implements FindingCheck {
  /** Between its calls, each open also builds an index of the directory that it has read. */
  private static final double INDEXING_NANOS_A_BYTE = 1;

  @Override
  public boolean needsOffsets() {
    return false;
  }

  @Override
  public List<Finding> find(Evidence evidence) {
    List<UnrecordedIo> opens =
        Unrecorded.all(evidence.profile().facts(), UnrecordedIo.Reason.CLASS_LOADING).stream()
            .filter(io -> io.context() != null)
            .toList();
    Map<Object, List<UnrecordedIo>> byLine = new LinkedHashMap<>();
    for (UnrecordedIo io : opens) {
      byLine.computeIfAbsent(pathOf(io).line(), unused -> new ArrayList<>()).add(io);
    }
    return byLine.values().stream().flatMap(line -> describe(line, evidence).stream()).toList();
  }

  private static CallPath pathOf(UnrecordedIo io) {
    return SiteNames.paths(List.of(requireNonNull(io.context()))).get(0);
  }

  private static Optional<Finding> describe(List<UnrecordedIo> line, Evidence evidence) {
    UnrecordedIo all = line.stream().reduce(UnrecordedIo::plus).orElseThrow();
    List<String> paths = line.stream().map(UnrecordedIo::path).distinct().toList();
    if (all.opens() < Math.max(Reopening.LEAST_OPENS, Reopening.OPENS_A_PATH * paths.size())) {
      return Optional.empty();
    }
    UnrecordedIo busiest = Ranking.top(line, 1, UnrecordedIo::opens).get(0);
    Culprit culprit = new Culprit(pathOf(busiest).name(IntList.of()), List.of(), all.opens(), 0);
    FileSet files =
        new FileSet(busiest.path(), new PathNames(paths).of(busiest.path()), paths.size());
    String text =
        "%s opens %s again %s, and reads %s for that."
            .formatted(
                culprit.subject(),
                files.inWords(),
                count(all.opens(), "time"),
                bytes(all.bytesRead()));
    return Optional.of(
        new Finding(
            Reopening.KIND,
            "A jar is opened again for each use",
            culprit,
            files,
            text,
            Remedies.KEEP_ARCHIVE,
            evidence.saving(
                (double) all.nanos() + INDEXING_NANOS_A_BYTE * (double) all.bytesRead()),
            List.of(
                new Figure("opens", all.opens()),
                new Figure("distinct_paths", paths.size()),
                new Figure("bytes_read", all.bytesRead()))));
  }
}
