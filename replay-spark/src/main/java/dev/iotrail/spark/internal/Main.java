package dev.iotrail.spark.internal;

import dev.iotrail.replay.internal.engine.Notices;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.options.Choices;
import dev.iotrail.replay.internal.options.ReplayOption;
import dev.iotrail.replay.internal.options.ReplayOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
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

  private Main() {}

  public static void main(String[] args) {
    DriverOutput console = new DriverOutput();
    int status;
    try {
      status = run(console, args);

    } catch (Exception | OutOfMemoryError e) {
      // Spark throws checked exceptions that it does not declare.
      status = console.report(e);
    }
    // A cluster manager may take even exit(0) for a crash.
    if (status != 0) {
      System.exit(status);
    }
  }

  private static int run(DriverOutput console, String[] args)
      throws IOException, InterruptedException {
    Main main = new Main();
    CommandSpec spec = CommandSpec.forAnnotatedObject(main);
    for (ReplayOption option : ReplayOption.values()) {
      String description = option.description().replace("%", "%%");
      OptionSpec.Builder builder = OptionSpec.builder(option.flag()).type(option.type());
      spec.addOption(builder.paramLabel(option.valueLabel()).description(description).build());
    }
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help.").build());
    CommandLine line = new CommandLine(spec).setExpandAtFiles(false);
    if (line.parseArgs(args).isUsageHelpRequested()) {
      console.print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return 0;
    }
    ReplayOptions options = ReplayOptions.NONE;
    for (ReplayOption option : ReplayOption.values()) {
      options = options.with(option, spec.findOption(option.flag()).getValue());
    }
    return main.sweep(console, options);
  }

  private int sweep(DriverOutput console, ReplayOptions options)
      throws IOException, InterruptedException {
    ResultFolder.Format chosen = Choices.parse("--format", format, ResultFolder.Format.values());
    checkUsage();
    ReplayPlan plan = options.plan();
    SweepSettings settings = SweepSettings.of(options, plan);
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "iotrail");
    // Kryo, which a cluster may have as its default, cannot write records.
    conf.set("spark.serializer", JavaSerializer.class.getName());
    if (options.has(ReplayOption.THREADS)) {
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
          new DistributedSweep(finder.inputs(options.mix()), settings, parts(plan), folder);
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
