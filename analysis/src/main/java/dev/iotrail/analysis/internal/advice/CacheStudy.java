package dev.iotrail.analysis.internal.advice;

import dev.iotrail.analysis.internal.advice.CacheDetails.Watch;
import dev.iotrail.analysis.internal.advice.Curves.Point;
import dev.iotrail.analysis.internal.breakdown.HitTally;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.gain.Recommendation;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Trial;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The simulations behind a report, of a trace that has references.
 *
 * @param timed whether the curves have times
 * @param chosen the best cache, even where none is worth having
 */
public record CacheStudy(
    Curves curves,
    boolean timed,
    Result chosen,
    CacheDetails details,
    Optional<Recommendation> recommendation,
    ReadAheadStudy readAhead) {
  /** Of a sampled trace, the references on which read-ahead is compared. */
  private static final long READ_AHEAD_REFERENCES = 1 << 19;

  /** Without {@code ownSizes}, the plan's sizes are replaced by ones that suit the trace. */
  public static CacheStudy of(
      Diagnosis diagnosis, ReplayPlan plan, boolean ownSizes, StudyEffort effort, Progress progress)
      throws InterruptedException {
    try (SampledSweeps sweeps = new SampledSweeps(diagnosis, plan, effort.sparsest(), progress)) {
      return of(diagnosis, plan, ownSizes, effort, sweeps);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CacheStudy of(
      Diagnosis diagnosis,
      ReplayPlan plan,
      boolean ownSizes,
      StudyEffort effort,
      SampledSweeps sweeps)
      throws IOException, InterruptedException {
    Curves curves = new Curves(diagnosis, plan, ownSizes, effort, sweeps);
    Point leader = best(curves.candidates(plan), diagnosis);
    long capacity = leader.result().capacity();
    Point lru = curves.lruAt(capacity);
    boolean timed = effort.sparsest().isAll();
    boolean thrifty = !effort.affords(diagnosis.trace().stream().references());

    // A sample misses small files and call sites, so the tables need a run of every block.
    boolean staysEstimate = thrifty && leader.oneIn() > 1 && leader.policy().usesContexts();
    List<PolicySpec> finalists = new ArrayList<>(List.of((staysEstimate ? lru : leader).policy()));
    finalists.addAll(timed ? curves.missingAt(capacity) : List.of());
    ChosenSizeRuns runs = new ChosenSizeRuns(diagnosis, plan, finalists);
    if (timed || !thrifty) {
      runs.lookInside();
    }
    runs.run(capacity, sweeps);
    List<Point> exact =
        finalists.stream().map(each -> curves.put(each, runs.resultOf(each.label()))).toList();
    Point counted = best(exact, diagnosis);
    CacheDetails details = runs.detailsWith(counted.policy().label());
    Point chosen = staysEstimate ? leader : counted;
    HitTally byFile = details.counted().fileHits();
    if (staysEstimate) {
      Watch watch = Watch.of(diagnosis.trace());
      sweeps.watch(new Trial(leader.policy(), capacity), watch.fileHits());
      byFile = watch.fileHits().scaledTo(byFile, leader.result().misses());
    }

    Point plain = thrifty ? lru : chosen;
    ReadAheadStudy readAhead =
        timed
            ? ReadAheadStudy.of(
                plain.result(),
                plain.policy(),
                thrifty ? List.of() : curves.sizes(),
                plan,
                sweeps.whole())
            : ReadAheadStudy.ofStart(
                READ_AHEAD_REFERENCES, new Trial(plain.policy(), capacity), plan, sweeps.whole());
    Optional<Recommendation> recommendation =
        CacheAdvice.of(diagnosis, chosen.result(), chosen.policy().usesContexts(), byFile, ownSizes)
            .map(
                cache ->
                    plan.rules().keepRepeats()
                        ? cache.noting(
                            "The live cache ignores --keep-repeats, so its hit ratio will differ.")
                        : cache);
    return new CacheStudy(curves, timed, chosen.result(), details, recommendation, readAhead);
  }

  private static Point best(List<Point> points, Diagnosis diagnosis) {
    List<Result> results = points.stream().map(Point::result).toList();
    return points.get(results.indexOf(CacheChoice.among(results, diagnosis.reuse())));
  }
}
