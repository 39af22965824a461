package dev.iotrail.analysis.internal.breakdown;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.ApplicationClassifier;
import dev.iotrail.policies.internal.Classifier;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.replay.internal.engine.SimulationObserver;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** The classes that a policy such as RACE gives to the references of each part of a trace. */
public final class ClassTally implements SimulationObserver {
  /** A part's commonest class, and the share of its references that have it. */
  public record Verdict(String name, double share) {}

  private final int parts;
  private final ToIntFunction<ReferenceCursor> partOf;
  private final List<String> names = new ArrayList<>();
  private final List<long[]> counts = new ArrayList<>();

  /** By part, the class of its latest reference that the policy saw. */
  private final byte[] latest;

  public ClassTally(int parts, ToIntFunction<ReferenceCursor> partOf) {
    this.parts = parts;
    this.partOf = partOf;
    this.latest = new byte[parts];
  }

  @Override
  public void referenced(ReferenceCursor reference, Outcome outcome, Policy policy) {
    if (outcome == Outcome.REPEAT) {
      return;
    }
    if (policy instanceof Classifier classifier) {
      add(reference, classifier.lastClass());
    } else if (policy instanceof ApplicationClassifier classifier) {
      add(reference, classifier.patternOf(reference.process()));
    }
  }

  private void add(ReferenceCursor reference, String name) {
    int number = names.indexOf(name);
    if (number < 0) {
      number = names.size();
      names.add(name);
      counts.add(new long[parts]);
    }
    int part = partOf.applyAsInt(reference);
    counts.get(number)[part]++;
    latest[part] = (byte) number;
  }

  /** The classes in the order of their first use. */
  public List<String> names() {
    return names;
  }

  /** The place in {@link #names} of the class that this part was given last. */
  public int latest(int part) {
    return latest[part];
  }

  /** Of these parts together. */
  public Optional<Verdict> verdict(int... together) {
    int commonest = 0;
    long most = 0;
    long all = 0;
    for (int number = 0; number < counts.size(); number++) {
      long[] byPart = counts.get(number);
      long count = Arrays.stream(together).mapToLong(part -> byPart[part]).sum();
      all += count;
      if (count > most) {
        commonest = number;
        most = count;
      }
    }
    return all == 0
        ? Optional.empty()
        : Optional.of(new Verdict(names.get(commonest), (double) most / (double) all));
  }
}
