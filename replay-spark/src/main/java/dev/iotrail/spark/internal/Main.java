package dev.iotrail.spark.internal;

import dev.iotrail.cli.internal.command.Errors;
import dev.iotrail.cli.internal.command.ReplayFlags;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.engine.Notices;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.options.Choices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code spark-submit} starts. */
@Command(
    name = "spark-submit iotrail-spark.jar",
    description = "Replay many traces on Spark. Running it again skips the finished work.",
    abbreviateSynopsis = true,
    sortOptions = false,
    usageHelpWidth = 100)
public final class Main {
  @Parameters(
      paramLabel = "TRACE",
      description = "A recording's folder, a trace file or a glob, on any Hadoop file system.")
  private List<String> traces = new ArrayList<>();

  @Option(names = "--traces-from", paramLabel = "FILE", description = "More traces, one a line.")
  private @Nullable String list;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results: a new one, or that of an earlier run.")
  private String output = "";

  @Option(names = "--format", paramLabel = "NAME", description = "csv (default) or parquet.")
  private String format = "csv";

  @Option(
      names = "--group",
      paramLabel = "N",
      description = "The most simulations that share a task and its parsing. Default: 48.")
  private int group = 48;

  @Mixin(name = "replay")
  private ReplayFlags flags = new ReplayFlags();

  private Main() {}

  public static void main(String[] args) {
    Console console = Console.system();
    int status;
    try {
      status = run(console, args);
      console.flush();
    } catch (Exception | OutOfMemoryError e) {
      // Spark throws checked exceptions that it does not declare.
      status = Errors.report(asFailure(e), console);
    }
    // A cluster manager may take even exit(0) for a crash.
    if (status != 0) {
      System.exit(status);
    }
  }

  private static Throwable asFailure(Throwable error) {
    return error instanceof SparkException ? Failure.of("Spark: " + error.getMessage()) : error;
  }

  private static int run(Console console, String[] args) throws IOException, InterruptedException {
    Main main = new Main();
    CommandSpec spec = CommandSpec.forAnnotatedObject(main);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help.").build());
    CommandLine line = new CommandLine(spec).setExpandAtFiles(false);
    if (line.parseArgs(args).isUsageHelpRequested()) {
      console.out().write(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return 0;
    }
    return main.sweep(console, Objects.requireNonNull(spec.mixins().get("replay")));
  }

  private int sweep(Console console, CommandSpec replay) throws IOException, InterruptedException {
    ResultFolder.Format chosen = Choices.parse("--format", format, ResultFolder.Format.values());
    checkUsage();
    ReplayPlan plan = flags.plan();
    SweepSettings settings = SweepSettings.of(replay, plan);
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "iotrail");
    // Kryo, which a cluster may have as its default, cannot write records.
    conf.set("spark.serializer", JavaSerializer.class.getName());
    if (!replay.findOption("--threads").originalStringValues().isEmpty()) {
      conf.set("spark.task.cpus", Integer.toString(plan.threads()));
    }
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      Configuration hadoop = spark.hadoopConfiguration();
      ResultFolder folder = ResultFolder.open(output, hadoop);
      TraceFinder finder = new TraceFinder(hadoop);
      traces.forEach(finder::add);
      if (list != null) {
        finder.addListedIn(list);
      }
      Notices.of(plan).forEach(console::notice);
      DistributedSweep fleet =
          new DistributedSweep(finder.inputs(flags.mix()), settings, parts(plan), folder);
      fleet.run(new Scheduler(spark, settings), console);
      return fleet.report(finder.errors(), plan, chosen, console);
    }
  }

  private void checkUsage() {
    if (traces.isEmpty() && list == null) {
      throw Failure.usage("name a trace or a glob, or give --traces-from");
    }
    if (traces.contains("-") || traces.contains("") || output.isEmpty()) {
      throw Failure.usage("traces and --output must be paths; standard input cannot be shared");
    }
    if (group < 1) {
      throw Failure.usage("--group must be at least 1");
    }
  }

  /** Depends on the options alone, so that a run can resume on a cluster of another size. */
  private int parts(ReplayPlan plan) {
    int simulations = plan.policies().size() * plan.sizes().size() * plan.readAheads().size();
    return (simulations - 1) / group + 1;
  }
}
