package dev.iotrail.agent.internal.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.agent.internal.thread.OwnIo;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;

/** Linux's list of this process's mappings. */
public final class ProcessMaps {
  private ProcessMaps() {}

  /** Opens it unseen by the hooks, and without a channel, which an interrupt would close. */
  public static BufferedReader open() throws IOException {
    int[] own = OwnIo.depth();
    own[0]++;
    try {
      return new BufferedReader(
          new InputStreamReader(new FileInputStream("/proc/self/maps"), UTF_8));
    } finally {
      own[0]--;
    }
  }
}
