package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.policies.internal.drive.Writes;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.stream.BlockSample;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.TraceLoader;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a user must be told before trusting a replay's figures. */
public final class Notices {
  /** With fewer blocks in a sample's cache, errors of several points are common. */
  public static final int LEAST_SAMPLED_CAPACITY = 100;

  /** They go by runs, periods or single hot blocks, which a sample changes. */
  private static final Set<String> ROUGH_ON_A_SAMPLE =
      Set.of("mru", "lfu", "sieve", "dear", "ubm", "pcc", "amp", "race", "cap");

  private Notices() {}

  /** About the trace itself. */
  public static List<String> of(BlockStream stream) {
    TraceFacts facts = stream.facts();
    List<String> notices = new ArrayList<>();
    if (facts.runs() > 1) {
      notices.add("merged " + facts.runs() + " runs by time, as one trace");
    }
    if (!facts.complete()) {
      notices.add(
          stream.recorded()
              ? "the trace is incomplete: a run is still going, was cut short or is damaged"
              : "the trace is incomplete: a part of it could not be read");
    }
    if (facts.dropped() > 0) {
      notices.add(
          "the recorder dropped "
              + Numbers.count(facts.dropped(), "event")
              + ", which these figures leave out");
    }
    if (facts.foldedContexts() > 0) {
      notices.add(
          "the recorder had no room for about "
              + Numbers.count(facts.foldedContexts(), "call stack")
              + ", which count as one context");
    }
    if (facts.foldedFiles() > 0) {
      notices.add("the recorder folded together " + Numbers.count(facts.foldedFiles(), "file"));
    }
    if (stream.maps() > 0 && watchedMappings(facts)) {
      notices.add(
          "a mapped page that is used again at once is recorded only once, so the true hit ratios are higher");
    } else if (stream.maps() > 0) {
      notices.add(
          "files were mapped into memory "
              + Numbers.count(stream.maps(), "time")
              + "; access through a mapping is unseen");
    }
    notices.addAll(facts.warnings());
    return notices.stream().map(notice -> named(stream, notice)).toList();
  }

  /** About the plan, on any trace. */
  public static List<String> of(ReplayPlan plan) {
    List<String> notices = new ArrayList<>();
    plan.policies().forEach(policy -> policy.notice().ifPresent(notices::add));
    if (plan.policies().stream().anyMatch(PolicySpec::offline)
        && !plan.readAheads().equals(List.of(ReadAheadChoice.NONE))) {
      notices.add("opt runs without read-ahead, and does not bound the hits of a run with it");
    }
    Device device = plan.rules().device();
    if (device != null) {
      notices.add("times are estimates from a model of the device " + device.name());
    }
    return notices;
  }

  /** About this plan on this trace. */
  public static List<String> of(BlockStream stream, ReplayPlan plan) {
    List<String> blind = new ArrayList<>();
    plan.policies().stream().filter(PolicySpec::usesContexts).forEach(p -> blind.add(p.label()));
    if (plan.readAheads().stream().anyMatch(choice -> choice.name().equals("context"))) {
      blind.add("read-ahead by context");
    }
    List<String> notices = new ArrayList<>();
    if (!stream.facts().hasContexts() && !blind.isEmpty()) {
      notices.add(
          "the trace has no contexts, so all of it is one call site to "
              + String.join(", ", blind));
    }
    BlockSample sample = stream.sample();
    if (!sample.isAll()) {
      notices.add("the figures are estimates from 1 block in " + Numbers.count(sample.oneIn()));
      String rough =
          plan.policies().stream()
              .filter(policy -> ROUGH_ON_A_SAMPLE.contains(policy.provider().name()))
              .map(PolicySpec::label)
              .collect(Collectors.joining(", "));
      if (!rough.isEmpty()) {
        notices.add("those for " + rough + " may be many points out at any size");
      }
      long least = (long) LEAST_SAMPLED_CAPACITY * sample.oneIn();
      if (plan.capacities(stream).stream().anyMatch(capacity -> capacity < least)) {
        notices.add(
            "those for caches under "
                + Numbers.count(least)
                + " blocks may be several points out; use a larger --sample");
      }
    }
    if (!stream.facts().hasTimes() && plan.rules().device() != null) {
      notices.add("the trace has no times, so no computing overlaps the device's work");
    }
    return notices.stream().map(notice -> named(stream, notice)).toList();
  }

  /** Refuses a trace without references, and gives the likely causes. */
  public static void requireReferences(BlockStream stream) {
    if (stream.references() > 0) {
      return;
    }
    if (!stream.facts().hasOffsets()) {
      throw TraceLoader.withoutOffsets(stream.name());
    }
    if (stream.events() == 0) {
      throw emptyTrace(stream.name(), stream.recorded());
    }
    if (stream.whole().references() > 0) {
      throw Failure.of(
          stream.name() + ": none of its blocks is in the sample; use a larger --sample");
    }
    String cause;
    if (stream.maps() > 0 && !watchedMappings(stream.facts())) {
      cause = "its files were mapped into memory, and access through a mapping is unseen";
    } else if (stream.options().writes() != Writes.REFERENCE) {
      cause = "it reads no bytes, and --writes leaves out any writes";
    } else {
      cause =
          "it has " + Numbers.count(stream.events(), "event") + ", but reads and writes no bytes";
    }
    throw Failure.of(stream.name() + ": the trace has no block references; " + cause);
  }

  /** The refusal of a trace without events. */
  public static Failure emptyTrace(String name, boolean recorded) {
    return Failure.of(
        name
            + ": the trace is empty; "
            + (recorded
                ? "--include or --exclude may have left out every file, or the program used only"
                    + " sockets, native code or class loading"
                : "no row or record in it is a request for a file or a key"));
  }

  private static boolean watchedMappings(TraceFacts facts) {
    return facts.recordings().stream()
        .anyMatch(run -> "true".equals(run.properties().get(RunFacts.MAPPED)));
  }

  private static String named(BlockStream stream, String notice) {
    return notice.startsWith(stream.name()) ? notice : stream.name() + ": " + notice;
  }
}
