package dev.iotrail.policies.internal.pattern;

/** The three classes of UBM, PCC and RACE. */
enum Pattern {
  SEQUENTIAL("sequential"),
  LOOPING("looping"),
  OTHER("other");

  final String label;

  Pattern(String label) {
    this.label = label;
  }
}
