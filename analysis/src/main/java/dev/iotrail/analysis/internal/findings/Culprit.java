package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.sites.FoldedStacks;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.replay.internal.text.Numbers;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * The contexts that one finding is about, under one name.
 *
 * @param otherLines how many more lines of the application reach the same fault in a library
 */
public record Culprit(SiteName name, List<ContextProfile> contexts, long guilt, int otherLines) {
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
