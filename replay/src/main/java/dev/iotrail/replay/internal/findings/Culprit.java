package dev.iotrail.replay.internal.findings;

import dev.iotrail.replay.internal.profile.ContextProfile;
import dev.iotrail.replay.internal.sites.SiteName;
import java.util.List;
import java.util.function.ToLongFunction;

/** The contexts that one finding is about, under one name. */
public record Culprit(SiteName name, List<ContextProfile> contexts, long guilt) {
  long sum(ToLongFunction<ContextProfile> figure) {
    return Blame.sum(contexts, figure);
  }

  /** The name as the subject of a sentence. */
  String subject() {
    if (name.context().frames().isEmpty()) {
      return name.context().signature() == 0 ? "The application" : "The " + name.inWords();
    }
    return name.inWords() + (name.namesCaller() ? "," : "");
  }
}
