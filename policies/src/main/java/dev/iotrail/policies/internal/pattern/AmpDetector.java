package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Reference;

/** AMP's detector (Zhou, von Behren and Brewer), which goes by the context's recency alone. */
final class AmpDetector implements ContextDetector {
  private static final Verdict SEQUENTIAL = new Verdict("sequential", Manager.SPARE);
  private static final Verdict LOOPING = new Verdict("looping", Manager.MRU);
  private static final Verdict OTHER = new Verdict("other", Manager.ARC);

  private final double loopRecency;
  private final double fewestRepeats;

  AmpDetector(double loopRecency, double fewestRepeats) {
    this.loopRecency = loopRecency;
    this.fewestRepeats = fewestRepeats;
  }

  @Override
  public Verdict classify(Reference reference, ContextRecency recency, long now) {
    // A share of one in a hundred means nothing before the hundredth sample.
    if (recency.repeatShare() < fewestRepeats && recency.samples() * fewestRepeats >= 1) {
      return SEQUENTIAL;
    }
    return recency.known() && recency.mean() < loopRecency ? LOOPING : OTHER;
  }
}
