package dev.iotrail.analysis.internal.profile;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.sites.FoldedStacks;
import dev.iotrail.analysis.internal.unseen.Gap;
import dev.iotrail.analysis.internal.unseen.SeenIo;
import dev.iotrail.analysis.internal.unseen.UnseenIo;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a trace cannot show, in sentences.
 *
 * @param large a real share of the I/O, which must be said before any result
 * @param hideTime whether the time of some of that is unknown too
 */
public record BlindSpots(List<String> large, List<String> others, boolean hideTime) {
  public static BlindSpots of(Profile profile) {
    List<Gap> gaps = new ArrayList<>(UnseenIo.of(profile.seen(), profile.facts()));
    if (profile.seen().hasUnwatchedMaps(profile.facts())) {
      gaps.add(mapped(profile));
    }
    if (profile.facts().dropped() > 0) {
      gaps.add(dropped(profile));
    }
    List<String> large = new ArrayList<>();
    List<String> others = new ArrayList<>();
    gaps.forEach(gap -> (gap.large() ? large : others).add(gap.text()));
    others.addAll(recorderLimits(profile));
    others.addAll(formatLimits(profile));
    return new BlindSpots(
        large, others, gaps.stream().anyMatch(gap -> gap.large() && !gap.timed()));
  }

  public List<String> all() {
    return Stream.concat(large.stream(), others.stream()).toList();
  }

  private static Gap dropped(Profile profile) {
    long dropped = profile.facts().dropped();
    return new Gap(
        "The recorder dropped "
            + count(dropped, "event")
            + ", which no figure includes. 'iotrail record' with a narrower --include, or with a"
            + " faster disk for its --output, drops fewer.",
        Gap.isRealShare(dropped, profile.total().calls()));
  }

  private static List<String> recorderLimits(Profile profile) {
    List<String> spots = new ArrayList<>();
    TraceFacts facts = profile.facts();
    if (!facts.complete()) {
      spots.add("The trace is incomplete: it has no clean end, or a part of it could not be read.");
    }
    if (facts.recordings().stream()
        .anyMatch(run -> run.properties().containsKey(RunFacts.ROLLED))) {
      spots.add("The trace has rolled, by the agent's keep option, and has only its newest part.");
    }
    if (facts.foldedContexts() > 0) {
      spots.add(
          "The recorder had no room for about "
              + count(facts.foldedContexts(), "call stack")
              + ", and lists them as one, (other call sites). The agent's options depth and include"
              + " make fewer stacks.");
    }
    if (facts.foldedFiles() > 0) {
      spots.add("The recorder folded " + count(facts.foldedFiles(), "file") + " together.");
    }
    if (profile.isOverfull()) {
      spots.add(
          "Files and call stacks after the first "
              + count(ProfileTable.LIMIT)
              + " are counted as one.");
    }
    long foldedCalls =
        profile.contexts().stream()
            .filter(context -> FoldedStacks.isFolded(context.context()))
            .mapToLong(context -> context.usage().calls())
            .sum();
    if (foldedCalls > 0) {
      spots.add(
          "No finding covers the "
              + count(foldedCalls, "call")
              + " whose stacks are counted as one: "
              + percent((double) foldedCalls / (double) profile.total().calls())
              + " of all calls.");
    }
    if (facts.recordings().stream()
        .anyMatch(run -> !run.properties().containsKey(RunFacts.METADATA))) {
      spots.add(
          "The recorder's version saw no stats, listings, failed opens or device reads, and did not"
              + " count what it left out.");
    }
    if (facts.recordings().stream()
        .anyMatch(run -> "false".equals(run.properties().get(RunFacts.METADATA)))) {
      spots.add("Stats, listings and failed opens were left out, by the agent's metadata=false.");
    }
    return spots;
  }

  private static List<String> formatLimits(Profile profile) {
    List<String> spots = new ArrayList<>();
    if (profile.keyed()) {
      spots.add("The trace has keys, not bytes. Each key is counted as one block.");
    }
    if (!profile.facts().hasOffsets()) {
      spots.add(
          "A JFR recording has no offsets, so rereads and missing buffers cannot be found. It may"
              + " also have a threshold, below which calls are left out.");
    }
    if (!profile.facts().hasContexts()) {
      spots.add("The trace has no call stacks, so no line of code can be named.");
    }
    if (profile.total().nanos() == 0) {
      spots.add("The trace has no durations, so nothing can be ranked by time.");
    }
    return spots;
  }

  private static Gap mapped(Profile profile) {
    List<FileProfile> mapped =
        profile.files().stream()
            .filter(file -> file.usage().bytesMapped() > 0 && !SeenIo.isCode(file.path()))
            .toList();
    CallTotals total = new CallTotals();
    mapped.forEach(file -> total.addAll(file.usage()));
    List<String> paths =
        Ranking.top(mapped, mapped.size(), file -> file.usage().bytesMapped()).stream()
            .map(FileProfile::path)
            .toList();
    return new Gap(
        ("Access through memory maps is unseen. The trace has %s of %s in all: %s."
                + " This version's 'iotrail record' records such access by Java code.")
            .formatted(
                count(total.calls(TraceOp.MAP), "map"),
                bytes(total.bytesMapped()),
                Gap.listed(paths)),
        Gap.isRealShare(total.bytesMapped(), profile.total().bytes()));
  }
}
