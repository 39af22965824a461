package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.picture.AccessPicture;
import dev.iotrail.analysis.internal.picture.BlockRows;
import dev.iotrail.analysis.internal.picture.FileBands.Band;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.profile.TraceTimes;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.replay.internal.stream.BlockTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** The picture of blocks against time, with what labels its axes and colours. */
final class PictureData {
  private static final int NAME_WIDTH = 90;
  private static final int MARKS = 2048;
  private static final int BANDS = 4096;
  private static final int TEXT_BYTES = 200_000;

  private PictureData() {}

  static JsonObject of(AccessPicture picture, ProfiledTrace trace, double share) {
    byte[] cells = picture.density().finish(share);
    TraceTimes clock = trace.profile().clock();
    TextPool fileNames = new TextPool((long) (share * TEXT_BYTES));
    return new JsonObject()
        .put("cells", Base64.getEncoder().encodeToString(cells))
        .put("column_width", picture.density().columnWidth())
        .put("cell_height", picture.density().cellHeight())
        .put("rows", picture.rows().count())
        .put("bands", bands(picture, trace, fileNames, share))
        .put("marks", marks(picture.rows(), trace.stream().blocks(), share))
        .put("file_names", fileNames.all())
        .put("clock", clock.spanNanos() == 0 ? List.of() : Arrays.stream(clock.readings()))
        .put("clock_step", clock.referencesPerReading())
        .put("sites", picture.sites().stream().map(site -> site.label(NAME_WIDTH)))
        .put("files", picture.files().stream().map(file -> Shorten.path(file.path(), NAME_WIDTH)))
        .put("classes", picture.classes());
  }

  /** For each band: its row, first file, that file's name, colour and position, and its files. */
  private static List<List<Number>> bands(
      AccessPicture picture, ProfiledTrace trace, TextPool fileNames, double share) {
    List<Band> bands = picture.bands((int) Math.ceil(share * BANDS));
    // If the names do not all fit, the widest bands get theirs.
    Ranking.top(bands, bands.size(), Band::blocks)
        .forEach(band -> fileNames.number(name(band, trace)));
    return bands.stream()
        .map(
            band ->
                List.<Number>of(
                    band.row(),
                    band.file(),
                    fileNames.number(name(band, trace)),
                    picture.colourOf(band.file()),
                    band.position(),
                    band.files()))
        .toList();
  }

  private static String name(Band band, ProfiledTrace trace) {
    String path = trace.profile().files().get(trace.fileIndex(band.file())).path();
    return Shorten.middle(path.substring(path.lastIndexOf('/') + 1), 40);
  }

  /** For some rows: the row, and the file and position of its first block. */
  private static List<List<Number>> marks(BlockRows rows, BlockTable blocks, double share) {
    List<List<Number>> marks = new ArrayList<>();
    int step = (int) Math.ceil(rows.count() / (share * MARKS));
    for (int row = 0; row < rows.count(); row += step) {
      int block = rows.firstBlock(row);
      marks.add(List.of(row, blocks.file(block), blocks.position(block)));
    }
    return marks;
  }
}
