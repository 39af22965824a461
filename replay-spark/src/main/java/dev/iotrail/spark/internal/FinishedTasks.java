package dev.iotrail.spark.internal;

import dev.iotrail.replay.internal.engine.Result;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The outcomes that earlier runs kept, one file a task. */
final class FinishedTasks {
  /** The folder may be shared, so nothing but an outcome's own parts is read from it. */
  private static final ObjectInputFilter ONLY_OUTCOMES =
      ObjectInputFilter.Config.createFilter(
          String.join(
              ";",
              "maxdepth=8;maxarray=1000000",
              TaskResult.class.getName(),
              Result.class.getName(),
              "java.util.TreeMap;java.util.ArrayList",
              "java.lang.Integer;java.lang.Number;java.lang.Object;!*"));

  private final FileSystem system;
  private final Path folder;
  private final Set<String> ids = new HashSet<>();

  FinishedTasks(FileSystem system, Path folder) throws IOException {
    this.system = system;
    this.folder = folder;
    for (FileStatus file : system.listStatus(folder)) {
      ids.add(file.getPath().getName());
    }
  }

  /** A file that a killed driver left half written does not count, so its task runs again. */
  Optional<TaskResult> load(SweepTask task) {
    if (!ids.contains(task.id())) {
      return Optional.empty();
    }
    try (InputStream file = system.open(new Path(folder, task.id()));
        ObjectInputStream in = new ObjectInputStream(file)) {
      in.setObjectInputFilter(ONLY_OUTCOMES);
      return in.readObject() instanceof TaskResult outcome
          ? Optional.of(outcome)
          : Optional.empty();
    } catch (IOException | ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  void save(SweepTask task, TaskResult outcome) throws IOException {
    try (ObjectOutputStream out =
        new ObjectOutputStream(system.create(new Path(folder, task.id())))) {
      out.writeObject(outcome);
    }
  }
}
