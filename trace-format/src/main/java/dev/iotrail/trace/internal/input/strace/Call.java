package dev.iotrail.trace.internal.input.strace;

import java.util.List;

/**
 * One finished system call.
 *
 * @param result the value returned, as printed; a descriptor has its path, as in {@code 3</a>}
 * @param stack the lines of its stack, innermost first
 */
record Call(
    long thread,
    long timeNanos,
    long durationNanos,
    String name,
    List<String> arguments,
    String result,
    List<String> stack) {
  /** The name given to the line that says a thread is gone. */
  static final String EXITED = "+++";

  /** The value returned; negative if the call failed or was interrupted. */
  long value() {
    return Syntax.number(result);
  }

  String argument(int index) {
    return index < arguments.size() ? arguments.get(index) : "";
  }

  long number(int index) {
    return Syntax.number(argument(index));
  }

  /** Whether an argument, from {@code first} on, names this flag. */
  boolean hasFlag(int first, String flag) {
    return arguments.stream().skip(first).anyMatch(argument -> argument.contains(flag));
  }

  static boolean startsThread(String name) {
    return name.startsWith("clone") || name.equals("fork") || name.equals("vfork");
  }
}
