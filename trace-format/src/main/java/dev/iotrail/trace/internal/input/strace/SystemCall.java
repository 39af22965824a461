package dev.iotrail.trace.internal.input.strace;

import java.util.List;

/**
 * One system call, or one half of a call that other threads' lines interrupt.
 *
 * @param arguments in the first half, only those that are printed by then
 * @param result the value returned, as printed; a descriptor has its path, as in {@code 3</a>}
 * @param stack the lines of its stack, innermost first
 */
record SystemCall(
    Part part,
    long thread,
    long timeNanos,
    long durationNanos,
    String name,
    List<String> arguments,
    String result,
    List<String> stack) {
  enum Part {
    WHOLE,
    UNFINISHED,
    RESUMED
  }

  /** The name given to the line that says a thread is gone. */
  static final String EXITED = "+++";

  boolean begins() {
    return part != Part.RESUMED;
  }

  boolean ends() {
    return part != Part.UNFINISHED;
  }

  /** The value returned; negative if the call failed, was interrupted or has not ended. */
  long value() {
    return ArgumentSyntax.number(result);
  }

  String argument(int index) {
    return index < arguments.size() ? arguments.get(index) : "";
  }

  long number(int index) {
    return ArgumentSyntax.number(argument(index));
  }

  /** Whether an argument, from {@code first} on, names this flag. */
  boolean hasFlag(int first, String flag) {
    return arguments.stream().skip(first).anyMatch(argument -> argument.contains(flag));
  }

  /** Whether it starts a thread or a process. */
  boolean isClone() {
    return name.startsWith("clone") || name.equals("fork") || name.equals("vfork");
  }
}
