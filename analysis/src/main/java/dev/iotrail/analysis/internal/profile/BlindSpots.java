package dev.iotrail.analysis.internal.profile;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.sites.FoldedStacks;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What a trace cannot show, in sentences. */
public final class BlindSpots {
  private static final int MAPPED_FILES_NAMED = 3;

  private BlindSpots() {}

  public static List<String> of(Profile profile) {
    List<String> spots = new ArrayList<>();
    TraceFacts facts = profile.facts();
    if (profile.total().maps() > 0) {
      spots.add(mapped(profile));
    }
    if (facts.dropped() > 0) {
      spots.add(
          "The recorder dropped "
              + count(facts.dropped(), "event")
              + ", which no figure includes.");
    }
    if (!facts.complete()) {
      spots.add("The trace is incomplete: it has no clean end, or a part of it could not be read.");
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
    if (Math.max(profile.contextCount(), profile.fileCount()) > ProfileTable.LIMIT) {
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
    spots.addAll(formatLimits(profile));
    return spots;
  }

  private static List<String> formatLimits(Profile profile) {
    List<String> spots = new ArrayList<>();
    if (profile.keyed()) {
      spots.add("The trace has keys, not bytes. Each key is counted as one block.");
    }
    if (!profile.facts().hasContexts()) {
      spots.add("The trace has no call stacks, so no line of code can be named.");
    }
    if (profile.total().nanos() == 0) {
      spots.add("The trace has no durations, so nothing can be ranked by time.");
    }
    return spots;
  }

  private static String mapped(Profile profile) {
    List<FileProfile> mapped =
        profile.files().stream().filter(file -> file.usage().maps() > 0).toList();
    String names =
        Ranking.top(mapped, MAPPED_FILES_NAMED, file -> file.usage().bytesMapped()).stream()
            .map(file -> Shorten.path(file.path(), 60))
            .collect(Collectors.joining(", "));
    int more = mapped.size() - MAPPED_FILES_NAMED;
    return "Access through memory maps is unseen. The trace has "
        + count(profile.total().maps(), "map")
        + " of "
        + bytes(profile.total().bytesMapped())
        + " in all: "
        + names
        + (more > 0 ? " and " + count(more, "more file") : "")
        + ".";
  }
}
