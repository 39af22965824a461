package dev.iotrail.trace.internal.input.strace;

import java.util.HashMap;
import java.util.Map;

/** The descriptors of a process, by number. */
final class DescriptorTable {
  final Map<Long, OpenFile> open;

  /**
   * What a number may stand for instead, since the log does not say at which moment of a {@code
   * close}, {@code dup2} or {@code fork} the table changed. The path of {@code -y} decides.
   */
  final Map<Long, OpenFile> changing = new HashMap<>();

  /** Files whose number an open took before their close was printed, as {@code strace -z} does. */
  final Map<Long, OpenFile> displaced = new HashMap<>();

  DescriptorTable(Map<Long, OpenFile> open) {
    this.open = new HashMap<>(open);
  }

  /** For a copy that the kernel took at some moment between this one and {@code later}. */
  void allowFor(DescriptorTable later) {
    later.open.forEach(
        (descriptor, file) -> {
          if (!open.computeIfAbsent(descriptor, unused -> file).equals(file)) {
            changing.put(descriptor, file);
          }
        });
  }
}
