package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.findings.Finding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The findings of two traces. Two are the same if they are of one kind and share a call site.
 *
 * @param stayed as the new trace has them, if it does
 */
public record FindingChanges(List<Finding> came, List<Finding> went, List<Finding> stayed) {
  /**
   * Faults that lie in the calls themselves. A trace reports one only if it took enough time, so
   * where the calls are as they were, it has stayed even if one trace is silent about it.
   */
  private static final Set<String> OF_THE_CALLS =
      Set.of(
          "backward-walk",
          "failed-opens",
          "frequent-syncs",
          "metadata-storm",
          "overlapping-reads",
          "reopening",
          "repeated-reads",
          "re-reads",
          "small-reads",
          "small-writes",
          "temporary-files",
          "whole-file-rewrites");

  /** {@code steady} has the call sites whose calls are much the same in both. */
  static FindingChanges of(
      ComparedTrace before, ComparedTrace after, StableFrames frames, Set<List<String>> steady) {
    FindingChanges changes =
        new FindingChanges(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (boolean isNew : List.of(true, false)) {
      ComparedTrace trace = isNew ? after : before;
      ComparedTrace other = isNew ? before : after;
      for (Finding finding : trace.findings()) {
        Set<List<String>> sites = sites(finding, trace, frames);
        boolean shared =
            other.findings().stream()
                .filter(theirs -> theirs.kind().equals(finding.kind()))
                .anyMatch(theirs -> !Collections.disjoint(sites, sites(theirs, other, frames)));
        if (shared ? isNew : OF_THE_CALLS.contains(finding.kind()) && steady.containsAll(sites)) {
          changes.stayed.add(finding);
        } else if (!shared) {
          (isNew ? changes.came : changes.went).add(finding);
        }
      }
    }
    return changes;
  }

  private static Set<List<String>> sites(
      Finding finding, ComparedTrace trace, StableFrames frames) {
    return finding.culprit().contexts().stream()
        .map(context -> frames.site(trace.profile().path(context)))
        .collect(Collectors.toSet());
  }
}
