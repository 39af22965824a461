package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.picture.AccessPicture;
import dev.iotrail.analysis.internal.picture.BlockRows;
import dev.iotrail.analysis.internal.picture.FileBands.Band;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.profile.TraceTimes;
import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.replay.internal.stream.BlockTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** The picture of blocks against time. Call sites and files are given by their tables' rows. */
final class PictureData {
  private static final int MARKS = 2048;
  private static final int BANDS = 4096;

  private PictureData() {}

  static JsonObject of(AccessPicture picture, Diagnosis diagnosis, double share) {
    ProfiledTrace trace = diagnosis.trace();
    byte[] cells = picture.density().finish(share);
    TraceTimes clock = trace.profile().clock();
    return new JsonObject()
        .put("cells", Base64.getEncoder().encodeToString(cells))
        .put("column_width", picture.density().columnWidth())
        .put("cell_height", picture.density().cellHeight())
        .put("rows", picture.rows().count())
        .put(
            "bands",
            picture.bands((int) Math.ceil(share * BANDS)).stream().map(band -> band(band, trace)))
        .put("marks", marks(picture.rows(), trace, share))
        .put("clock", clock.spanNanos() == 0 ? List.of() : Arrays.stream(clock.readings()))
        .put("clock_step", clock.referencesPerReading())
        .put("sites", picture.sites().stream().map(diagnosis.sites()::indexOf))
        .put("files", picture.files().stream().map(FileProfile::index))
        .put(
            "classes",
            picture.classes().entrySet().stream()
                .map(each -> List.of(each.getKey(), each.getValue())));
  }

  private static List<Number> band(Band band, ProfiledTrace trace) {
    return List.of(band.row(), trace.fileIndex(band.file()), band.position(), band.files());
  }

  /** For some rows: the row, and the file and position of its first block. */
  private static List<List<Number>> marks(BlockRows rows, ProfiledTrace trace, double share) {
    BlockTable blocks = trace.stream().blocks();
    List<List<Number>> marks = new ArrayList<>();
    int step = (int) Math.ceil(rows.count() / (share * MARKS));
    for (int row = 0; row < rows.count(); row += step) {
      int block = rows.firstBlock(row);
      marks.add(List.of(row, trace.fileIndex(blocks.file(block)), blocks.position(block)));
    }
    return marks;
  }
}
