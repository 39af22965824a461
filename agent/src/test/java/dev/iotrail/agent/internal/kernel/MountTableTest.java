package dev.iotrail.agent.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MountTableTest {
  private static final String MOUNTS =
      """
      /dev/vda / ext4 rw 0 0
      systemd-1 /home autofs rw 0 0
      files:/home /home nfs4 rw 0 0
      tmpfs /home/ann/fast tmpfs rw 0 0
      //files/team /mnt/team\\040share cifs rw 0 0
      """;

  @ParameterizedTest
  @CsvSource({
    "/, ext4",
    "/homework, ext4",
    "/home, nfs4",
    "/home/ann, nfs4",
    "/home/ann/fast/trace, tmpfs",
    "/mnt/team share/trace, cifs"
  })
  void findsTheMountThatCoversAPath(String path, String type) {
    assertThat(new MountTable(MOUNTS).typeOf(path)).isEqualTo(type);
  }
}
