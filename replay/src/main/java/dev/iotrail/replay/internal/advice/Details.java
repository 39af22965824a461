package dev.iotrail.replay.internal.advice;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.replay.internal.breakdown.ClassTally;
import dev.iotrail.replay.internal.breakdown.Tally;
import dev.iotrail.replay.internal.engine.Observer;
import dev.iotrail.replay.internal.picture.Picture;
import dev.iotrail.replay.internal.profile.ProfiledTrace;
import dev.iotrail.replay.internal.stream.Cursor;
import java.util.function.ToIntFunction;

/** What happens to each context and file at the chosen size, by their indexes in the profile. */
public record Details(Watch chosen, Watch race, Watch cap, Picture picture) {
  /** Watches one policy. Its classes stay empty unless it gives any. */
  public record Watch(
      Tally contextHits, Tally fileHits, ClassTally contextClasses, ClassTally fileClasses)
      implements Observer {

    static Watch of(ProfiledTrace trace) {
      int contexts = trace.profile().contexts().size();
      int files = trace.profile().files().size();
      ToIntFunction<Cursor> contextOf = trace::contextIndex;
      ToIntFunction<Cursor> fileOf = reference -> trace.fileIndex(reference.file());
      return new Watch(
          new Tally(contexts, contextOf),
          new Tally(files, fileOf),
          new ClassTally(contexts, contextOf),
          new ClassTally(files, fileOf));
    }

    @Override
    public void referenced(Cursor reference, Outcome outcome, Policy policy) {
      contextHits.referenced(reference, outcome, policy);
      fileHits.referenced(reference, outcome, policy);
      contextClasses.referenced(reference, outcome, policy);
      fileClasses.referenced(reference, outcome, policy);
    }
  }
}
