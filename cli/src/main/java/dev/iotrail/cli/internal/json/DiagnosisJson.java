package dev.iotrail.cli.internal.json;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.findings.Finding;
import dev.iotrail.analysis.internal.gain.Recommendation;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.reuse.BlockUse;
import dev.iotrail.analysis.internal.reuse.HitCurve;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.cli.internal.launch.CacheFlag;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.List;
import java.util.Optional;

/** A diagnosis as JSON: the parts that {@code info --format json} and the page have in common. */
public final class DiagnosisJson {
  private static final int FINDING_FRAMES = 128;

  private DiagnosisJson() {}

  /** LRU's curve gets a point wherever it has moved by 1 in {@code curveSteps} of its height. */
  public static JsonObject overview(Diagnosis diagnosis, int curveSteps) {
    Profile profile = diagnosis.profile();
    TraceFacts facts = profile.facts();
    BlockStream stream = diagnosis.trace().stream();
    return new JsonObject()
        .put("trace", stream.name())
        .put("events", profile.total().calls())
        .put("dropped", facts.dropped())
        .put("files", profile.fileCount())
        .put("contexts", profile.contextCount())
        .put("complete", facts.complete())
        .put("runs", facts.runs())
        .put("folded_contexts", facts.foldedContexts())
        .put("folded_files", facts.foldedFiles())
        .put("examined_paths", profile.examinedPaths())
        .put("span_ns", profile.clock().spanNanos())
        .put("block_size", stream.blockSize())
        .put("references", stream.references())
        .put("distinct_blocks", stream.distinctBlocks())
        .put("verdict", diagnosis.verdict())
        .put("run_ns", profile.run().nanos())
        .put("io_ns", profile.timed() ? profile.run().ioNanos() : null)
        .put("total", usage(new JsonObject(), profile.total()))
        .put(
            "findings",
            diagnosis.findings().stream().map(finding -> finding(finding, profile.timed())))
        .put("memory", memory(diagnosis, curveSteps))
        .put("blind_spots", diagnosis.blindSpots().all())
        .put("large_blind_spots", diagnosis.blindSpots().large().size())
        .put("warnings", facts.warnings());
  }

  public static JsonObject usage(JsonObject fields, CallTotals usage) {
    return fields
        .put("calls", usage.calls())
        .put("reads", usage.reads())
        .put("writes", usage.writes())
        .put("bytes_read", usage.bytesRead())
        .put("bytes_written", usage.bytesWritten())
        .put("bytes_mapped", usage.bytesMapped())
        .put("time_ns", usage.nanos())
        .put("read_size_p50", usage.readSizes().median())
        .put("read_size_p99", usage.readSizes().percentile(0.99))
        .put("latency_p50_ns", usage.latencies().median())
        .put("latency_p90_ns", usage.latencies().percentile(0.9))
        .put("latency_p99_ns", usage.latencies().percentile(0.99))
        .put("opens", usage.calls(TraceOp.OPEN))
        .put("syncs", usage.syncs())
        .put("sync_time_ns", usage.nanos(TraceOp.SYNC))
        .put("stats", usage.calls(TraceOp.STAT))
        .put("failed_stats", usage.failedStats())
        .put("lists", usage.calls(TraceOp.LIST))
        .put("failed_opens", usage.calls(TraceOp.FAILED_OPEN))
        .put("mapped_reads", usage.calls(TraceOp.MAP_READ))
        .put("mapped_writes", usage.calls(TraceOp.MAP_WRITE))
        .put("mapped_bytes_read", usage.mappedBytesRead())
        .put("mapped_bytes_written", usage.mappedBytesWritten())
        .put("device_bytes_read", usage.deviceKnown() ? usage.deviceBytes() : null)
        .put("device_reads", usage.deviceKnown() ? usage.deviceReads() : null)
        .put("device_time_ns", usage.deviceKnown() ? usage.deviceNanos() : null);
  }

  public static JsonObject blocks(JsonObject fields, BlockUse use) {
    return fields
        .put("references", use.references())
        .put("block_reads", use.reads())
        .put("block_rereads", use.rereads());
  }

  /** Innermost first. */
  public static List<String> stack(Context context) {
    return context.frames().stream()
        .limit(Shorten.DEEPEST_STACK)
        .map(frame -> Shorten.middle(StackFrames.full(frame), Shorten.LONGEST_FRAME))
        .toList();
  }

  private static JsonObject finding(Finding finding, boolean timed) {
    SiteName name = finding.culprit().name();
    JsonObject figures = new JsonObject();
    finding.figures().forEach(figure -> figures.put(figure.name(), figure.value()));
    return new JsonObject()
        .put("kind", finding.kind())
        .put("title", finding.title())
        .put("call_site", name.outermost() + name.through())
        .put("file", Shorten.path(finding.files().busiest(), Shorten.LONGEST_PATH))
        .put("files", finding.files().files())
        .put("text", finding.text())
        .put("advice", finding.advice())
        .put("saving", finding.saving().share())
        .put("saving_ns", timed ? finding.saving().nanos() : null)
        .put("figures", figures)
        .put("contexts", finding.culprit().contexts().size())
        .put("context", SiteName.hex(name.context().signature()))
        .put("stack", stack(name.context()).stream().limit(FINDING_FRAMES));
  }

  private static JsonObject memory(Diagnosis diagnosis, int curveSteps) {
    HitCurve curve = diagnosis.reuse().all();
    Optional<Recommendation> cache = diagnosis.memory().recommendation();
    return new JsonObject()
        .put("helps", diagnosis.memory().helps())
        .put("text", diagnosis.memory().text())
        .put("predicted_saving_ns", diagnosis.memory().savingNanos().orElse(null))
        .put(
            "mode",
            cache.map(Recommendation::mode).orElse(diagnosis.memory().helps() ? "cache" : null))
        .put("recommendation", cache.map(DiagnosisJson::recommendation).orElse(null))
        .put("first_misses", curve.firstMisses())
        .put("knees", diagnosis.reuse().knees().intStream().mapToObj(knee -> point(curve, knee)))
        .put("lru_curve", curve.outline(curveSteps).intStream().mapToObj(at -> point(curve, at)));
  }

  public static JsonObject recommendation(Recommendation cache) {
    return new JsonObject()
        .put("policy", cache.policy())
        .put("bytes", cache.bytes())
        .put("hit_ratio", cache.hitRatio())
        .put("saving_ns", cache.savingNanos() == 0 ? null : cache.savingNanos())
        .put("flag", CacheFlag.of(cache))
        .put("notes", cache.notes());
  }

  private static JsonObject point(HitCurve curve, int capacity) {
    return new JsonObject().put("capacity_blocks", capacity).put("misses", curve.misses(capacity));
  }
}
