package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.limits.Coverage;
import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.analysis.internal.profile.Profile;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What changed from one trace to another. Every list has the largest change first. */
public final class Comparison {
  private final ComparedTrace before;
  private final ComparedTrace after;
  private final Set<Metric> comparable = EnumSet.noneOf(Metric.class);
  private final Change total;
  private final ChangeSize size;
  private final List<SiteChange> sites;
  private final List<FileChange> files;
  private final FindingChanges findings;

  public Comparison(ComparedTrace before, ComparedTrace after) {
    this.before = before;
    this.after = after;
    Stream.of(Metric.values())
        .filter(metric -> before.knows(metric) && after.knows(metric))
        .forEach(comparable::add);
    total = new Change(before.profile().total(), after.profile().total());
    size = new ChangeSize(comparable, total);
    StableFrames frames = new StableFrames();
    sites = rank(SiteChange.match(before.profile(), after.profile(), frames), SiteChange::change);
    files = rank(FileMatcher.match(before.profile(), after.profile()), FileChange::change);
    findings = FindingChanges.of(before, after, frames, steadySites());
  }

  public ComparedTrace before() {
    return before;
  }

  public ComparedTrace after() {
    return after;
  }

  /** Whether both traces know this figure. */
  public boolean compares(Metric metric) {
    return comparable.contains(metric);
  }

  public Change total() {
    return total;
  }

  public List<OperationChange> operations() {
    return OperationChange.of(total, comparable);
  }

  /** All call sites, changed or not. */
  public List<SiteChange> sites() {
    return sites;
  }

  /** All files, changed or not. */
  public List<FileChange> files() {
    return files;
  }

  public FindingChanges findings() {
    return findings;
  }

  /** The few figures that changed most; none if the calls are as they were. */
  public List<Metric> leading(Change change) {
    return size.leading(change);
  }

  /** What a reader must know before the figures. */
  public List<String> caveats() {
    Set<String> caveats = new LinkedHashSet<>();
    for (ComparedTrace trace : List.of(before, after)) {
      Profile profile = trace.profile();
      Coverage.loss(profile.facts())
          .ifPresent(
              loss -> caveats.add(trace.name() + " " + loss + ", so its figures may be too low."));
      if (profile.total().calls() == 0) {
        caveats.add(trace.name() + " has no calls.");
      }
      for (Metric metric : List.of(Metric.STATS, Metric.MAPPED_READS)) {
        if (before.knows(metric) != after.knows(metric)) {
          Coverage.whyUnknown(metric, profile.facts(), profile.total())
              .ifPresent(
                  why ->
                      caveats.add(
                          "In " + trace.name() + ", " + why + ", so that is not compared."));
        }
      }
    }
    // Two runs of one program mostly have the same ones.
    ComparedTrace blinder =
        before.blindSpots().large().size() > after.blindSpots().large().size() ? before : after;
    blinder.blindSpots().large().forEach(spot -> caveats.add(blinder.name() + ": " + spot));
    return List.copyOf(caveats);
  }

  private Set<List<String>> steadySites() {
    return sites.stream()
        .filter(site -> size.isSlight(site.change()))
        .map(SiteChange::key)
        .collect(Collectors.toSet());
  }

  private <T> List<T> rank(List<T> rows, Function<T, Change> change) {
    record Sized<T>(T row, double size, long nanos) {}
    return rows.stream()
        .map(
            row -> {
              Change its = change.apply(row);
              return new Sized<>(row, size.of(its), Math.abs(its.growth(Metric.TIME_NS)));
            })
        .sorted(
            Comparator.<Sized<T>>comparingDouble(Sized::size)
                .thenComparingLong(Sized::nanos)
                .reversed())
        .map(Sized::row)
        .toList();
  }
}
