package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.sites.FoldedStacks;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.replay.internal.text.Numbers;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * The contexts that one finding is about, under one name.
 *
 * @param otherLines how many more lines of the application have the same fault, in one method or
 *     one library
 * @param symptoms other contexts whose calls would go with the fault
 */
public record Culprit(
    SiteName name,
    List<ContextProfile> contexts,
    long guilt,
    int otherLines,
    List<ContextProfile> symptoms) {
  Culprit(SiteName name, List<ContextProfile> contexts, long guilt, int otherLines) {
    this(name, contexts, guilt, otherLines, List.of());
  }

  Culprit causing(List<ContextProfile> others) {
    return new Culprit(name, contexts, guilt, otherLines, others);
  }

  /** Takes in a less guilty one, and keeps its own name. */
  Culprit join(Culprit other) {
    List<ContextProfile> both = Stream.concat(contexts.stream(), other.contexts.stream()).toList();
    return new Culprit(name, both, guilt + other.guilt, otherLines + other.otherLines + 1);
  }

  long sum(ToLongFunction<ContextProfile> figure) {
    return Blame.sum(contexts, figure);
  }

  boolean isFolded() {
    return FoldedStacks.isFolded(name.context());
  }

  /** The name as the subject of a sentence. */
  String subject() {
    if (name.context().frames().isEmpty()) {
      return name.context().signature() == 0 ? "The application" : "The " + name.outermost();
    }
    String others =
        otherLines == 0 ? "" : " (with " + Numbers.count(otherLines, "other line") + ")";
    return name.outermost() + others + (name.through().isEmpty() ? "" : name.through() + ",");
  }
}
