package dev.iotrail.analysis.internal.picture;

import static dev.iotrail.analysis.internal.SyntheticTrace.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.analysis.internal.picture.FileBands.Band;
import dev.iotrail.replay.internal.stream.BlockTable;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileBandsTest {
  /** File 2 is named. */
  private static List<Band> bands(int most, int... sizes) {
    SyntheticTrace trace = new SyntheticTrace();
    for (int file = 0; file < sizes.length; file++) {
      trace.read("a.App.run:1", "/" + file, 5 * BLOCK, (long) sizes[file] * BLOCK);
    }
    BlockTable blocks = trace.diagnose().trace().stream().blocks();
    return FileBands.of(blocks, sizes.length, new BlockRows(blocks), most, file -> file == 2);
  }

  @Test
  void aFileMayBeginAndEndInsideARow() {
    // Four blocks a row.
    assertThat(bands(10, 4001, 1, 4 * BlockRows.MOST - 4002))
        .containsExactly(
            new Band(0, 0, 1, 4001, 5),
            new Band(1000.25, 1, 1, 1, 5),
            new Band(1000.5, 2, 1, 4 * BlockRows.MOST - 4002, 5));
  }

  @Test
  void beyondTheLimitOnlySmallUnnamedNeighboursShareABand() {
    assertThat(bands(4, 1, 1, 1, 30, 6, 6, 6, 2))
        .extracting(band -> band.row() + ": " + band.files() + " from " + band.file())
        .containsExactly(
            "0.0: 2 from 0", "2.0: 1 from 2", "3.0: 1 from 3", "33.0: 3 from 4", "51.0: 1 from 7");
  }
}
