package dev.iotrail.internal.suite;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/** The LIRS authors' traces, from the jar of Caffeine's simulator. */
public final class LirsTraces {
  /** Those on which the results compare {@code trail} with LIRS. */
  public static final List<String> NAMES =
      List.of("2_pools", "cpp", "cs", "gli", "multi1", "multi2", "multi3", "ps", "sprite");

  private static final String FOLDER = "/com/github/benmanes/caffeine/cache/simulator/parser/lirs/";

  private LirsTraces() {}

  public static Map<String, Path> unpackAll(Path folder) throws IOException {
    Map<String, Path> traces = new LinkedHashMap<>();
    for (String name : NAMES) {
      traces.put(name, unpack(name, folder));
    }
    return traces;
  }

  /** Writes the trace as text, in a file of its name. */
  public static Path unpack(String name, Path folder) throws IOException {
    Path trace = folder.resolve(name);
    InputStream packed = LirsTraces.class.getResourceAsStream(FOLDER + name + ".trace.gz");
    try (InputStream in = new GZIPInputStream(Objects.requireNonNull(packed, name))) {
      Files.copy(in, trace);
    }
    return trace;
  }
}
