package dev.iotrail.trace.internal;

import java.util.List;

/**
 * What a trace says about itself.
 *
 * @param runs how many recorded runs were merged
 * @param complete whether every run ended cleanly and was read whole
 * @param dropped events that the recorder lost
 * @param foldedContexts about how many distinct stacks did not fit the recorder's table
 * @param foldedFiles files that did not fit the recorder's table
 * @param warnings sentences for the user about damage or guesses, not about the counts above
 * @param recordings how each run was recorded; empty for another tool's trace
 * @param hasOffsets false if reads and writes do not say where they were; known from the start
 */
public record TraceFacts(
    int runs,
    boolean complete,
    long dropped,
    long foldedContexts,
    long foldedFiles,
    boolean hasContexts,
    boolean hasTimes,
    List<String> warnings,
    List<RunFacts> recordings,
    boolean hasOffsets) {
  /** For a trace with offsets, as nearly all are. */
  public TraceFacts(
      int runs,
      boolean complete,
      long dropped,
      long foldedContexts,
      long foldedFiles,
      boolean hasContexts,
      boolean hasTimes,
      List<String> warnings,
      List<RunFacts> recordings) {
    this(
        runs,
        complete,
        dropped,
        foldedContexts,
        foldedFiles,
        hasContexts,
        hasTimes,
        warnings,
        recordings,
        true);
  }

  /** For a trace that does not say how it was recorded. */
  public TraceFacts(
      int runs,
      boolean complete,
      long dropped,
      long foldedContexts,
      long foldedFiles,
      boolean hasContexts,
      boolean hasTimes,
      List<String> warnings) {
    this(
        runs,
        complete,
        dropped,
        foldedContexts,
        foldedFiles,
        hasContexts,
        hasTimes,
        warnings,
        List.of());
  }

  public TraceFacts withoutOffsets() {
    return new TraceFacts(
        runs,
        complete,
        dropped,
        foldedContexts,
        foldedFiles,
        hasContexts,
        hasTimes,
        warnings,
        recordings,
        false);
  }
}
