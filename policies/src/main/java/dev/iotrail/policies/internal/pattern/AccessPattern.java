package dev.iotrail.policies.internal.pattern;

/** The three classes of UBM, PCC and RACE. */
enum AccessPattern {
  SEQUENTIAL("sequential"),
  LOOPING("looping"),
  OTHER("other");

  final String label;

  AccessPattern(String label) {
    this.label = label;
  }
}
