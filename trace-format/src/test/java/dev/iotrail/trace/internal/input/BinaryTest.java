package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.assertRefused;
import static dev.iotrail.trace.internal.Traces.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iotrail.trace.internal.Traces;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BinaryTest {
  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Test
  void oracleGeneralIsOneKeyARecord() throws IOException {
    ByteBuffer records = buffer(96);
    records.putInt(1).putLong(-7).putInt(100_000).putLong(4);
    records.putInt(1).putLong(8).putInt(512).putLong(-1);
    records.putInt(1).putLong(9).putInt(0).putLong(-1);
    records.putInt(2).putLong(-7).putInt(100_000).putLong(Long.MAX_VALUE);
    assertThat(read(records.array()).keys()).containsExactly(-7L, 8L, -7L);

    Traces.Read cut = read(Arrays.copyOf(records.array(), 60));
    assertThat(cut.keys()).containsExactly(-7L, 8L);
    assertThat(cut.facts().complete()).isFalse();
    assertThat(cut.facts().warnings()).singleElement().asString().contains("cut short");
  }

  @Test
  void vscsiHasTwoLayouts() throws IOException {
    int[] commands = {0x28, 0x35, 0x8a};
    ByteBuffer one = buffer(32 * 3);
    ByteBuffer two = buffer(40 * 3);
    for (int i = 0; i < 3; i++) {
      one.putInt(i)
          .putInt(1024)
          .putInt(1)
          .putShort((short) commands[i])
          .putShort((short) 0x100)
          .putLong(10 + i)
          .putLong(500 + i);
      two.putShort((short) commands[i])
          .putShort((short) 0x200)
          .putInt(i)
          .putInt(1024)
          .putInt(1)
          .putLong(10 + i)
          .putLong(500 + i)
          .putLong(9);
    }
    for (ByteBuffer records : List.of(one, two)) {
      Traces.Read read = read(records.array());
      assertThat(read.brief()).containsExactly("read disk 5120+1024", "write disk 6144+1024");
      assertThat(read.events().get(1).timeNanos()).isEqualTo(2000);
      assertThat(read.facts().warnings()).singleElement().asString().contains("SCSI");
    }
  }

  @Test
  void otherBinaryFilesAreRefused() {
    byte[] noise = new byte[4800];
    assertRefused(noise, "no known trace format");
    new Random(1).nextBytes(noise);
    assertRefused(noise, "no known trace format");
    assertRefused("BZh91AY&SY....", "the bzip2 data");
    assertRefused("PK\3\4....", "save the sheet as CSV");
    assertThatThrownBy(() -> read("1\n2\n".repeat(12), "oracleGeneral", null))
        .hasMessageContaining("this is text");
  }
}
