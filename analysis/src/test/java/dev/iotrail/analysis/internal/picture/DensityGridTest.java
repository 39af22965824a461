package dev.iotrail.analysis.internal.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class DensityGridTest {
  private static final int REFERENCES = 1_000_000;
  private static final int COLOURS = 1 << DensityGrid.COLOUR_BITS;

  @Test
  void noiseIsCoarsenedAndEveryReferenceStaysInItsCell() throws IOException {
    int[] rows = new Random(1).ints(REFERENCES, 0, BlockRows.MOST).toArray();
    DensityGrid density = new DensityGrid(REFERENCES, BlockRows.MOST);
    for (int time = 0; time < REFERENCES; time++) {
      density.add(time, rows[time], time % 2 * (COLOURS - 1), 0);
    }
    byte[] packed = density.finish(0.25);

    Map<Long, Long> expected = new HashMap<>();
    for (int time = 0; time < REFERENCES; time++) {
      long place =
          time / density.columnWidth() * BlockRows.MOST + rows[time] / density.cellHeight();
      expected.merge(place * COLOURS + time % 2 * (COLOURS - 1), 1L, Long::sum);
    }
    assertThat(expected.size()).isBetween(40_000, 100_000);
    assertThat(unpack(packed).equals(expected)).isTrue();
  }

  @Test
  void aScanKeepsItsFullHeight() throws IOException {
    DensityGrid density = new DensityGrid(REFERENCES, BlockRows.MOST);
    for (long time = 0; time < REFERENCES; time++) {
      density.add(time, (int) (time * BlockRows.MOST / REFERENCES), 0, 0);
    }
    assertThat(unpack(density.finish(1)).values().stream().mapToLong(Long::longValue).sum())
        .isEqualTo(REFERENCES);
    assertThat(density.cellHeight()).isOne();
  }

  private static Map<Long, Long> unpack(byte[] packed) throws IOException {
    InputStream in =
        new ByteArrayInputStream(
            new InflaterInputStream(new ByteArrayInputStream(packed)).readAllBytes());
    Map<Long, Long> cells = new HashMap<>();
    for (long key = 0; in.available() > 0; ) {
      key += number(in);
      cells.put(key, number(in));
      assertThat(number(in) + number(in)).as("changes of label").isZero();
    }
    return cells;
  }

  private static long number(InputStream in) throws IOException {
    int unit = in.read();
    return unit < 128 ? unit : (unit - 128) + 128 * number(in);
  }
}
