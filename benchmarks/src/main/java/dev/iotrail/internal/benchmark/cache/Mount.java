package dev.iotrail.internal.benchmark.cache;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** A second view of a folder through FUSE, made with {@code bindfs}. */
record Mount(Path point) implements AutoCloseable {
  /** Every read reaches the mount's process. */
  static Mount uncached(Path folder) throws IOException, InterruptedException {
    return of(folder, "uncached", List.of(), "direct_io");
  }

  /** Linux keeps what was read, so this costs what the other does but for re-reads. */
  static Mount cachedByLinux(Path folder) throws IOException, InterruptedException {
    return of(folder, "cached", List.of(), "kernel_cache");
  }

  /** It caches nothing, and each read waits a millisecond. This needs a C compiler. */
  static Mount slow(Path folder) throws IOException, InterruptedException {
    Path source = folder.resolveSibling("slow-reads.c");
    Path library = folder.resolveSibling("slow-reads.so");
    if (!Files.exists(library)) {
      try (InputStream text =
          Objects.requireNonNull(Mount.class.getResourceAsStream("slow-reads.c"))) {
        Files.copy(text, source);
      }
      TimedRun.of(Commands.words("cc", "-shared", "-fPIC", "-o", library, source));
    }
    return of(folder, "slow", List.of("LD_PRELOAD=" + library), "direct_io");
  }

  private static Mount of(Path folder, String name, List<String> environment, String option)
      throws IOException, InterruptedException {
    Path point = Files.createDirectories(folder.resolveSibling(name));
    TimedRun.of(
        Commands.words(
            "env", environment, "bindfs", "--no-allow-other", "-o", option, folder, point));
    return new Mount(point);
  }

  @Override
  public void close() throws IOException {
    try {
      TimedRun.of(Commands.words("fusermount", "-u", "-z", point));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(point + " may still be mounted");
    }
  }
}
