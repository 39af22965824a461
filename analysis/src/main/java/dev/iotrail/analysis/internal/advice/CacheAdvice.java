package dev.iotrail.analysis.internal.advice;

import dev.iotrail.analysis.internal.breakdown.HitTally;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.gain.CacheGain;
import dev.iotrail.analysis.internal.gain.IncludePaths;
import dev.iotrail.analysis.internal.gain.Recommendation;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.reuse.HitCurve;
import dev.iotrail.replay.internal.engine.Result;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The cache that a report recommends, once policies have been simulated. */
final class CacheAdvice {
  /** Another policy replaces LRU if it saves this share as much in this share of the memory. */
  private static final double AS_GOOD = 0.95;

  private static final double SMALLER = 0.75;

  private CacheAdvice() {}

  /** With {@code asked}, the user chose the policies or sizes, and gets one of those if it pays. */
  static Optional<Recommendation> of(
      Diagnosis diagnosis, Result chosen, boolean usesContexts, HitTally byFile, boolean asked) {
    if (!diagnosis.memory().helps()
        || diagnosis.memory().recommendation().filter(Recommendation::steers).isPresent()) {
      return Optional.empty();
    }
    Optional<CacheGain> gain = diagnosis.memory().gain();
    IncludePaths includes =
        gain.map(CacheGain::includes)
            .orElseGet(
                () ->
                    IncludePaths.of(
                        diagnosis.profile(), file -> diagnosis.reuse().of(file).references()));
    List<FileProfile> covered =
        diagnosis.profile().files().stream().filter(includes::covers).toList();
    double hitRatio =
        (double) covered.stream().mapToLong(file -> byFile.hits(file.index())).sum()
            / (double)
                Math.max(
                    1, covered.stream().mapToLong(file -> byFile.references(file.index())).sum());
    if (gain.isEmpty()) {
      return Optional.of(
          Recommendation.of(
              diagnosis.trace().stream(),
              chosen.policy(),
              chosen.capacity(),
              hitRatio,
              0,
              Map.of(),
              includes));
    }
    Recommendation lru = gain.get().best().orElseThrow();
    HitCurve curve = diagnosis.reuse().all();
    int lruCapacity =
        curve.capacityFor(Math.min(1, chosen.hitRatio() / curve.hitRatio(curve.fullCapacity())));
    return gain.get()
        .as(chosen, usesContexts, hitRatio, lruCapacity)
        .filter(
            other ->
                asked
                    || ((double) other.savingNanos() >= AS_GOOD * (double) lru.savingNanos()
                        && (double) other.bytes() <= SMALLER * (double) lru.bytes()))
        .or(() -> Optional.of(lru));
  }
}
