package dev.iotrail.agent.internal.mapped;

import static dev.iotrail.agent.internal.weave.PageTable.PAGE_SHIFT;

import dev.iotrail.agent.internal.descriptor.WatchedFiles;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.kernel.MappedRange;
import dev.iotrail.agent.internal.kernel.ProcFile;
import dev.iotrail.agent.internal.kernel.ProcessMaps;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * Compares the mappings that are watched with those that Linux lists. It finds the ones that are
 * older than an attach or that a library made, and the ones that are used where no hook sees.
 */
public final class MappingSurvey {
  /** Reading a page's entry takes some tens of nanoseconds. */
  private static final long PAGES_PER_SURVEY = 1 << 18;

  private static final int PAGES_PER_READ = 4096;
  private static final int MOST_FILES = 256;

  private final MappedAccess access;
  private final WatchedFiles files;
  private final Map<String, Long> unwatchedBytes = new HashMap<>();

  public MappingSurvey(MappedAccess access, WatchedFiles files) {
    this.access = access;
    this.files = files;
  }

  /**
   * Brings the table up to date, and returns whether it has any mapping. Only for the agent's own
   * threads.
   */
  public boolean reconcile() throws IOException {
    long made = access.mappingsMade();
    long unmapped = access.rangesUnmapped();
    NavigableMap<Long, MappedRange> listed = listed();
    for (Mapping mapping : access.table().all()) {
      Map.Entry<Long, MappedRange> at = listed.floorEntry(mapping.start);
      if (mapping.number <= made && (at == null || at.getValue().end() <= mapping.start)) {
        access.remove(mapping);
      }
    }
    for (MappedRange range : listed.values()) {
      if (access.table().at(range.start()) == null && isData(range)) {
        NamedFile file = files.nameOf(range.path(), range.inode());
        if (file != null) {
          access.found(range, file, unmapped);
        }
      }
    }
    return !access.table().all().isEmpty();
  }

  /** Looks at the mappings of which no hook has seen any use. */
  public void measureUnused() {
    Map<String, Long> bytes = new HashMap<>();
    long pagesLeft = PAGES_PER_SURVEY;
    for (Mapping mapping : access.table().all()) {
      if (!mapping.used && pagesLeft > 0) {
        long pages = Math.min(pagesLeft, pagesOf(mapping));
        pagesLeft -= pages;
        long present = bytesPresent(mapping, pages);
        // Its first access may be under way, or it may have been unmapped meanwhile.
        if (present > 0 && !mapping.used && access.table().at(mapping.start) == mapping) {
          bytes.put(mapping.file().path(), bytes.getOrDefault(mapping.file().path(), 0L) + present);
        }
      }
    }
    for (Map.Entry<String, Long> file : bytes.entrySet()) {
      note(file.getKey(), file.getValue());
    }
  }

  /** The same, for one that is about to be unmapped. */
  public void beforeUnmapping(long address) {
    Mapping mapping = access.table().at(address);
    if (mapping != null && !mapping.used) {
      note(
          mapping.file().path(),
          bytesPresent(mapping, Math.min(PAGES_PER_SURVEY, pagesOf(mapping))));
    }
  }

  /** For each file that was used unseen, the most bytes of it that were in use at once. */
  public synchronized Map<String, Long> unwatchedBytes() {
    return new HashMap<>(unwatchedBytes);
  }

  private synchronized void note(String path, long bytes) {
    String key = unwatchedBytes.size() < MOST_FILES || unwatchedBytes.containsKey(path) ? path : "";
    if (bytes > unwatchedBytes.getOrDefault(key, 0L)) {
      unwatchedBytes.put(key, bytes);
    }
  }

  /** Every mapping of a file, but those of programs and their libraries. */
  private static NavigableMap<Long, MappedRange> listed() throws IOException {
    List<MappedRange> all = new ArrayList<>();
    Set<String> programs = new HashSet<>();
    try (BufferedReader lines = ProcessMaps.open()) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        MappedRange range = MappedRange.parse(line);
        if (range != null && range.isExecutable()) {
          programs.add(range.path());
        } else if (range != null) {
          all.add(range);
        }
      }
    }
    NavigableMap<Long, MappedRange> byStart = new TreeMap<>();
    for (MappedRange range : all) {
      if (range.isShared() || !programs.contains(range.path())) {
        byStart.put(range.start(), range);
      }
    }
    return byStart;
  }

  /** Whether it may be the application's, and not the JVM's or the C library's own. */
  private static boolean isData(MappedRange range) {
    String path = range.path();
    return (range.isShared() || range.isWritable())
        && !path.endsWith(".jsa")
        && !path.endsWith(".aot")
        && !path.endsWith("/lib/modules")
        && !path.endsWith("/gconv-modules.cache")
        && !path.contains("/hsperfdata_");
  }

  private static long pagesOf(Mapping mapping) {
    return ((mapping.end - mapping.start - 1) >>> PAGE_SHIFT) + 1;
  }

  /** Linux fills in a page of a mapping only when it, or one near it, is touched. */
  private static long bytesPresent(Mapping mapping, long pages) {
    ProcFile pagemap = ProcFile.open("/proc/self/pagemap");
    if (pagemap == null) {
      return 0;
    }
    try {
      long present = 0;
      long first = mapping.start >>> PAGE_SHIFT;
      for (long done = 0; done < pages; done += PAGES_PER_READ) {
        byte[] entries =
            pagemap.read(
                (first + done) * Long.BYTES,
                (int) Math.min(PAGES_PER_READ, pages - done) * Long.BYTES);
        // The top bit of each little-endian entry says that the page is present.
        for (int at = Long.BYTES - 1; at < entries.length; at += Long.BYTES) {
          present += entries[at] < 0 ? 1 : 0;
        }
      }
      return present << PAGE_SHIFT;
    } finally {
      pagemap.close();
    }
  }
}
