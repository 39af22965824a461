package dev.iotrail.spark.internal;

import dev.iotrail.replay.internal.engine.Notices;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.error.ErrorMessages;
import dev.iotrail.replay.internal.results.PolicySummary;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.TraceLoader;
import dev.iotrail.trace.internal.PlainText;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.util.Utils;

/**
 * One of an input's groups of simulations. A group takes every n-th one, so slow policies are
 * spread evenly.
 *
 * @param key the input's fingerprint
 */
record SweepTask(TraceGroup input, String key, int part, int parts) implements Serializable {
  /** Equal for two tasks only if they must give the same results. */
  String id() {
    return key + "-" + (part + 1) + "-of-" + parts;
  }

  /** Runs on an executor. Whatever is wrong with the trace is an outcome, not worth a retry. */
  TaskResult run(SweepSettings settings, Configuration hadoop)
      throws IOException, InterruptedException {
    // Spark clears this folder too, so not even a killed executor leaves a copy behind.
    Path localDisk = Path.of(Utils.getLocalDir(SparkEnv.get().conf()));
    Path scratch = Files.createTempDirectory(localDisk, "iotrail-").toAbsolutePath().normalize();
    List<Path> copies = new ArrayList<>();
    TaskResult outcome;
    try {
      for (ListedTrace trace : input.traces()) {
        copies.add(trace.copyTo(scratch.resolve("trace" + copies.size()), hadoop));
      }
      outcome = replay(settings.loader(), settings.plan(scratch, TaskContext.get().cpus()), copies);
    } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
      outcome = TaskResult.failed(withRealNames(describe(e), copies));
    } finally {
      FileUtil.fullyDelete(scratch.toFile());
    }
    // An executor that is shutting down removes files under us, which is not the trace's fault.
    if (ShutdownHookManager.get().isShutdownInProgress() || TaskContext.get().isInterrupted()) {
      throw new InterruptedException("the executor is stopping");
    }
    return outcome;
  }

  private TaskResult replay(TraceLoader loader, ReplayPlan plan, List<Path> copies)
      throws IOException, InterruptedException {
    try (BlockStream stream = loader.load(input.names(), copies)) {
      Notices.requireReferences(stream);
      List<Trial> asked = plan.trials(stream);
      List<Trial> all = PolicySummary.withBaselines(asked);
      List<Trial> own =
          IntStream.iterate(part, i -> i < all.size(), i -> i + parts).mapToObj(all::get).toList();
      SortedMap<Integer, Result> results = new TreeMap<>();
      for (Result result : plan.sweep(stream, Progress.NONE).run("Replaying", own, plan.rules())) {
        results.put(part + results.size() * parts, result);
      }
      List<String> notices = new ArrayList<>(Notices.of(stream));
      notices.addAll(Notices.of(stream, plan));
      notices.replaceAll(notice -> withRealNames(notice, copies));
      return new TaskResult(results, asked.size(), notices, null);
    }
  }

  private static String describe(Throwable error) {
    return error instanceof OutOfMemoryError
        ? "out of memory; raise --executor-memory, or --driver-memory with a local master"
        : ErrorMessages.describe(error);
  }

  private String withRealNames(String message, List<Path> copies) {
    String text = message;
    for (int i = 0; i < copies.size(); i++) {
      String copy = copies.get(i).toString();
      String name = input.traces().get(i).name();
      text = text.replace(copy, name).replace(PlainText.escape(copy), name);
    }
    return text;
  }
}
