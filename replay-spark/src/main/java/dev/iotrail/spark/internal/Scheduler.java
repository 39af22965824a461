package dev.iotrail.spark.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Gives Spark each task as a job of its own. So one that keeps killing its executor fails alone,
 * and each result reaches the driver, exactly once, as soon as it exists.
 */
final class Scheduler {
  /** Enough waiting jobs that a cluster which can grow sees a reason to. */
  private static final int FEWEST_IN_FLIGHT = 256;

  private static final int POLL_MILLIS = 50;

  interface Receiver {
    void accept(SweepTask task, TaskResult outcome) throws IOException;
  }

  private record Job(SweepTask task, JavaFutureAction<List<TaskResult>> future) {}

  private final JavaSparkContext spark;
  private final Broadcast<SweepSettings> settings;
  private final Broadcast<SerializableConfiguration> hadoop;

  Scheduler(JavaSparkContext spark, SweepSettings settings) {
    this.spark = spark;
    this.settings = spark.broadcast(settings);
    this.hadoop = spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
  }

  /** Starts the tasks in their order. */
  void run(List<SweepTask> tasks, Receiver receiver) throws IOException, InterruptedException {
    Iterator<SweepTask> waiting = tasks.iterator();
    List<Job> jobs = new ArrayList<>();
    while (waiting.hasNext() || !jobs.isEmpty()) {
      int wanted = Math.max(FEWEST_IN_FLIGHT, 2 * spark.defaultParallelism());
      while (waiting.hasNext() && jobs.size() < wanted) {
        jobs.add(submit(waiting.next()));
      }
      Thread.sleep(POLL_MILLIS);
      for (Iterator<Job> each = jobs.iterator(); each.hasNext(); ) {
        Job job = each.next();
        if (job.future().isDone()) {
          each.remove();
          receiver.accept(job.task(), outcomeOf(job));
        }
      }
    }
  }

  private Job submit(SweepTask task) {
    // Copies, so that the function does not capture this scheduler.
    Broadcast<SweepSettings> settings = this.settings;
    Broadcast<SerializableConfiguration> hadoop = this.hadoop;
    spark.setJobDescription(task.input().name() + ", " + (task.part() + 1) + " of " + task.parts());
    return new Job(
        task,
        spark
            .parallelize(List.of(task), 1)
            .map(own -> own.run(settings.value(), hadoop.value().value()))
            .collectAsync());
  }

  private static TaskResult outcomeOf(Job job) throws InterruptedException {
    try {
      return job.future().get().get(0);
    } catch (ExecutionException e) {
      String reason = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      return TaskResult.failed("Spark gave up: " + reason.lines().findFirst().orElse(""));
    }
  }
}
