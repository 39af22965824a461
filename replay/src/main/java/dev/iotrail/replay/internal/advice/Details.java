package dev.iotrail.replay.internal.advice;

import dev.iotrail.policies.internal.PolicyCatalog;
import dev.iotrail.policies.internal.PolicySpec;
import dev.iotrail.replay.internal.breakdown.ClassTally;
import dev.iotrail.replay.internal.breakdown.Tally;
import dev.iotrail.replay.internal.engine.Observer;
import dev.iotrail.replay.internal.engine.Plan;
import dev.iotrail.replay.internal.engine.Rules;
import dev.iotrail.replay.internal.engine.Simulation;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.findings.Diagnosis;
import dev.iotrail.replay.internal.picture.Picture;
import dev.iotrail.replay.internal.profile.ProfiledTrace;
import dev.iotrail.replay.internal.stream.Cursor;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** What happens to each context and file at the chosen size, by their indexes in the profile. */
public final class Details {
  /** The classes that one policy gives. */
  public record Classes(ClassTally byContext, ClassTally byFile) {}

  private final Tally contextHits;
  private final Tally fileHits;
  private final Classes race;
  private final Classes cap;
  private final Picture picture;

  Details(Diagnosis diagnosis, Trial chosen, Plan plan) {
    ProfiledTrace trace = diagnosis.trace();
    int contexts = trace.profile().contexts().size();
    int files = trace.profile().files().size();
    ToIntFunction<Cursor> contextOf = trace::contextIndex;
    ToIntFunction<Cursor> fileOf = reference -> trace.fileIndex(reference.file());
    contextHits = new Tally(contexts, contextOf);
    fileHits = new Tally(files, fileOf);
    race = new Classes(new ClassTally(contexts, contextOf), new ClassTally(files, fileOf));
    cap = new Classes(new ClassTally(contexts, contextOf), new ClassTally(files, fileOf));
    picture = new Picture(diagnosis, race.byFile());

    record Watch(PolicySpec policy, Observer observer) {}
    Stream<Watch> watches =
        Stream.of(
            new Watch(named("race", plan), all(race.byContext(), race.byFile(), picture)),
            new Watch(named("cap", plan), all(cap.byContext(), cap.byFile())),
            new Watch(chosen.policy(), all(contextHits, fileHits)));
    Rules untimed = new Rules(plan.rules().keepRepeats(), false, null);
    (plan.threads() > 1 ? watches.parallel() : watches)
        .forEach(
            watch ->
                Simulation.run(
                    trace.stream(),
                    new Trial(watch.policy(), chosen.capacity()),
                    untimed,
                    watch.observer()));
  }

  public Tally contextHits() {
    return contextHits;
  }

  public Tally fileHits() {
    return fileHits;
  }

  public Classes race() {
    return race;
  }

  public Classes cap() {
    return cap;
  }

  public Picture picture() {
    return picture;
  }

  /** The policy with the user's parameters, if they gave any. */
  private static PolicySpec named(String name, Plan plan) {
    return plan.policies().stream()
        .filter(policy -> policy.provider().name().equals(name))
        .findFirst()
        .orElseGet(() -> PolicyCatalog.builtIn().parse(name));
  }

  private static Observer all(Observer... observers) {
    return (reference, outcome, policy) -> {
      for (Observer observer : observers) {
        observer.referenced(reference, outcome, policy);
      }
    };
  }
}
