package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.internal.IoEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The profiles of a trace's files. They are gathered by identity, which a rename keeps, and for
 * calls that have only a path by that. In the end those with one path become one row.
 */
final class FileTable {
  private static final int MOST_PATHS = 100_000;

  private final ProfileTable<FileProfile> byId = new ProfileTable<>();
  private final Map<String, FileProfile> byPath = new HashMap<>();
  private final List<FileProfile> gathered = new ArrayList<>();
  private final List<FileProfile> rows = new ArrayList<>();
  private int[] rowIndexes = {};

  /** Until {@link #finish}, its index is one for {@link #row}. */
  FileProfile of(IoEvent event) {
    if (Operations.isMetadata(event.op())) {
      String path = event.file().path();
      boolean fits = byPath.size() < MOST_PATHS || byPath.containsKey(path);
      return byPath.computeIfAbsent(fits ? path : FileProfile.FURTHER_PATHS, key -> add(key, 0));
    }
    FileProfile file = byId.find(event.file().id());
    if (file == null) {
      file = byId.add(add(FileProfile.FURTHER_FILES, 1));
    }
    if (byId.indexOf(event.file().id()) < ProfileTable.LIMIT) {
      file.seenAs(event.file().path());
    }
    return file;
  }

  void finish() {
    Map<String, FileProfile> rowsByPath = new HashMap<>();
    rowIndexes = new int[gathered.size()];
    for (int i = 0; i < rowIndexes.length; i++) {
      FileProfile file = gathered.get(i);
      file.finish();
      FileProfile row = rowsByPath.putIfAbsent(file.path(), file);
      if (row == null) {
        row = file;
        row.moveTo(rows.size());
        rows.add(row);
      } else {
        row.absorb(file);
        file.moveTo(row.index());
      }
      rowIndexes[i] = row.index();
    }
    gathered.clear();
    byPath.clear();
  }

  List<FileProfile> rows() {
    return rows;
  }

  /** The row of the profile that had this index while it was gathered. */
  FileProfile row(int gatheredIndex) {
    return rows.get(rowIndexes[gatheredIndex]);
  }

  int rowIndexOf(int id) {
    return byId.profiles().get(byId.indexOf(id)).index();
  }

  /** Without the paths that were only asked about. */
  int files() {
    return byId.distinct();
  }

  private FileProfile add(String path, int files) {
    FileProfile file = new FileProfile(gathered.size(), path, files);
    gathered.add(file);
    return file;
  }
}
