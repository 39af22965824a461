package dev.iotrail.cli.internal.replay;

import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.SiteNames;
import dev.iotrail.replay.internal.stream.Legend;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.List;
import java.util.stream.IntStream;

/** The values of {@code replay --by}. A part is a context or a file, by its number in a stream. */
enum BreakdownKey {
  CONTEXT(List.of("context", "call_site"), "call site < its caller"),
  FILE(List.of("file"), "file");

  private static final int COLUMN_WIDTH = 200;

  @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
  final List<String> columns;

  final String heading;

  BreakdownKey(List<String> columns, String heading) {
    this.columns = columns;
    this.heading = heading;
  }

  int parts(Legend legend) {
    return this == CONTEXT ? legend.contexts().size() : legend.files().size();
  }

  int partOf(ReferenceCursor reference) {
    return this == CONTEXT ? reference.context() : reference.file();
  }

  /** For each part, its values in {@link #columns}. */
  List<List<String>> cells(Legend legend) {
    if (this == FILE) {
      return legend.files().stream().map(file -> List.of(file.path())).toList();
    }
    List<String> names = SiteNames.of(legend.contexts(), COLUMN_WIDTH);
    return IntStream.range(0, names.size())
        .mapToObj(i -> List.of(SiteName.hex(legend.contexts().get(i).signature()), names.get(i)))
        .toList();
  }

  List<String> names(Legend legend, List<Integer> parts, int width) {
    return this == CONTEXT
        ? SiteNames.of(parts.stream().map(legend.contexts()::get).toList(), width)
        : parts.stream().map(part -> Shorten.path(legend.files().get(part).path(), width)).toList();
  }
}
