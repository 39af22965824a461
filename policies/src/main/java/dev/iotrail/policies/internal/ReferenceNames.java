package dev.iotrail.policies.internal;

/** What the numbers in a reference stand for, so that a user's hints can speak of them. */
public interface ReferenceNames {
  /** For a trace that names nothing. */
  ReferenceNames NONE = file -> "";

  /** The path of a file that has been referenced, or an empty string. */
  String file(int file);

  /** The name of an application that has made a reference: by default, its number. */
  default String process(int process) {
    return Integer.toString(process);
  }
}
