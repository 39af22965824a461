package dev.iotrail.agent.internal.mapped;

import dev.iotrail.agent.internal.weave.PageTable;
import java.util.List;

/** Keeps the table by which the woven code passes over memory that is near no watched mapping. */
final class MappedRegions {
  private final byte[] woven;

  MappedRegions(byte[] woven) {
    this.woven = woven;
  }

  void add(Mapping mapping) {
    mark(woven, mapping);
  }

  /** No region of these mappings is clear even for a moment. */
  void keepOnly(List<Mapping> mappings) {
    byte[] wanted = new byte[woven.length];
    for (Mapping mapping : mappings) {
      mark(wanted, mapping);
    }
    for (int i = 0; i < woven.length; i++) {
      if (woven[i] != wanted[i]) {
        woven[i] = wanted[i];
      }
    }
  }

  private static void mark(byte[] table, Mapping mapping) {
    long first = mapping.start >>> PageTable.REGION_SHIFT;
    long last = Math.min((mapping.end - 1) >>> PageTable.REGION_SHIFT, first + table.length);
    for (long region = first; region <= last; region++) {
      table[(int) region & (table.length - 1)] = 1;
    }
  }
}
