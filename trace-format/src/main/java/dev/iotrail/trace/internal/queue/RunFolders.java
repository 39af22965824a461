package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.PlainText;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.queue.chronicle.Appender;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds and opens the runs of a recorded trace. */
public final class RunFolders {
  private static final String METADATA = Appender.METADATA_FILE;

  private RunFolders() {}

  /** Whether this is a folder, or one of the files that a run keeps in its folder. */
  public static boolean accepts(Path trace) {
    return Files.isDirectory(trace) || isQueueFile(trace) || trace.endsWith(METADATA);
  }

  /** Opens an output folder, one run's folder or one run's file. */
  public static EventSource open(Path trace) throws IOException {
    MergedRuns runs = new MergedRuns();
    try {
      if (Files.isDirectory(trace)) {
        addFolder(trace, runs);
      } else if (isQueueFile(trace)) {
        addFile(trace, trace, runs);
      } else {
        addRun(trace.resolveSibling("."), runs);
      }
      TraceFacts facts = runs.facts();
      if (facts.runs() > 0) {
        return runs;
      }
      throw new TraceException(
          facts.warnings().isEmpty()
              ? name(trace)
                  + ": the trace is empty: this folder holds no recorded run; the command may have started no JVM, or this is not the output folder"
              : facts.warnings().get(0));
    } catch (IOException | RuntimeException e) {
      runs.close();
      throw e;
    }
  }

  private static void addFolder(Path folder, MergedRuns runs) throws IOException {
    addRun(folder, runs);
    for (Path entry : list(folder)) {
      if (Files.isDirectory(entry) && !RunParts.isPart(entry)) {
        try {
          addRun(entry, runs);
        } catch (AccessDeniedException e) {
          runs.skip(name(entry) + ": permission denied; only its owner can read a run");
        }
      }
    }
  }

  private static void addRun(Path folder, MergedRuns runs) throws IOException {
    addParts(folder, runs);
    List<Path> files = list(folder).stream().filter(RunFolders::isQueueFile).toList();
    if (files.isEmpty() && Files.exists(folder.resolve(METADATA))) {
      runs.skip(
          name(folder)
              + ": the run's "
              + Format.QUEUE_SUFFIX
              + " file is missing, as when the JVM is killed in its first second");
    }
    for (Path file : files) {
      addFile(files.size() == 1 ? folder : file, file, runs);
    }
  }

  /** All are opened at once, since a run that is still rolling deletes them. */
  private static void addParts(Path folder, MergedRuns runs) throws IOException {
    List<InputStream> parts = new ArrayList<>();
    long before = -1;
    for (Map.Entry<Long, Path> part : RunParts.queues(folder).entrySet()) {
      try {
        InputStream queue = new BufferedInputStream(Files.newInputStream(part.getValue()));
        if (!parts.isEmpty() && part.getKey() != before + 1) {
          runs.skip(name(folder) + ": a part is missing before " + name(part.getValue()));
        }
        parts.add(queue);
        before = part.getKey();
      } catch (NoSuchFileException rolledAway) {
        // Then so have those before it, which would leave a hole.
        for (InputStream older : parts) {
          older.close();
        }
        parts.clear();
      }
    }
    if (!parts.isEmpty()) {
      runs.add(name(folder), parts.get(0), parts.subList(1, parts.size()));
    }
  }

  private static void addFile(Path shownAs, Path file, MergedRuns runs) throws IOException {
    runs.add(name(shownAs), new BufferedInputStream(Files.newInputStream(file)));
  }

  private static boolean isQueueFile(Path path) {
    return path.toString().endsWith(Format.QUEUE_SUFFIX) && Files.isRegularFile(path);
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  private static String name(Path path) {
    return PlainText.escape(path.toString());
  }
}
