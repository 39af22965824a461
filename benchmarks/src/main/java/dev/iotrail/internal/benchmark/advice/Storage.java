package dev.iotrail.internal.benchmark.advice;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import dev.iotrail.internal.workload.Workloads;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where an application's reads come from. */
final class Storage implements AutoCloseable {
  static final List<String> NAMES = List.of("warm", "fuse", "direct");

  private final String name;
  private final Path disk;
  private final Path mount;
  private final Path patches;

  Storage(String name, Path folder) throws IOException, InterruptedException {
    this.name = name;
    disk = Files.createDirectories(folder.resolve("disk"));
    mount = Files.createDirectories(folder.resolve("mount"));
    patches = folder.resolve("patches");
    if (name.equals("fuse")) {
      TimedRun.of(Commands.words("bindfs", "-o", "direct_io", disk, mount));
    } else if (name.equals("direct")) {
      DirectIoPatch.writeTo(patches);
    }
  }

  String name() {
    return name;
  }

  /** The application's folder, as the application sees it. */
  Path data() {
    return (name.equals("fuse") ? mount : disk).resolve("data");
  }

  /** Runs a workload on a fresh copy of its files. */
  TimedRun run(List<String> flags, String workload, int scale, Path prepared)
      throws IOException, InterruptedException {
    TimedRun.of(Commands.words("cp", "-r", prepared, data()));
    TimedRun.of(Commands.words("sync", "--file-system", disk));
    String classPath = System.getProperty("java.class.path");
    List<String> reading =
        name.equals("direct")
            ? Commands.words(DirectIo.FLAGS, "-cp", patches + File.pathSeparator + classPath)
            : List.of("-cp", classPath);
    TimedRun run =
        TimedRun.of(
            Commands.words(
                Commands.JAVA,
                flags,
                reading,
                Workloads.class.getName(),
                workload,
                data(),
                scale,
                "run"));
    Scratch.delete(data());
    return run;
  }

  @Override
  public void close() throws IOException {
    if (name.equals("fuse")) {
      new ProcessBuilder("fusermount", "-u", mount.toString()).inheritIO().start().onExit().join();
    }
  }
}
