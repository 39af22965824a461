package dev.iotrail.cli.internal.record;

import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.launch.AgentFlag;
import dev.iotrail.cli.internal.launch.FileFlags;
import dev.iotrail.cli.internal.launch.JniFlag;
import dev.iotrail.cli.internal.launch.OutputFolder;
import dev.iotrail.cli.internal.launch.SizeConverter;
import dev.iotrail.cli.internal.launch.StackFlags;
import dev.iotrail.policies.internal.syntax.Quantities;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.trace.internal.queue.RollingWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code iotrail record}. */
@Command(
    modelTransformer = StopAtCommand.class,
    showEndOfOptionsDelimiterInUsageHelp = true,
    description = "Run a command and record the file I/O of every JVM that it starts.",
    footer = "%nExample: iotrail record --include /data -- java -jar app.jar")
public final class RecordCommand implements Subcommand {
  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "A new or empty folder for the trace. Default: iotrail-trace, numbered.")
  private @Nullable Path output;

  @Mixin private FileFlags files = new FileFlags();
  @Mixin private JniFlag jni = new JniFlag();

  @Mixin private StackFlags stacks = new StackFlags();

  @Option(
      names = "--max-size",
      paramLabel = "SIZE",
      converter = SizeConverter.class,
      description = "Stop recording a JVM when its trace is this large, such as 10g.")
  private @Nullable String maxSize;

  @Option(
      names = "--keep",
      paramLabel = "SIZE",
      converter = SizeConverter.class,
      description = "Never stop, but keep only about this much of each JVM's newest events.")
  private @Nullable String keep;

  @Option(
      names = "--native",
      description = "Record any program and its children through strace, which is slow.")
  private boolean throughStrace;

  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "java, or anything that starts JVMs, such as mvn or a script.")
  private List<String> command = new ArrayList<>();

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    if (keep != null && (throughStrace || maxSize != null)) {
      throw Failure.usage("--keep goes with neither --native nor --max-size");
    }
    if (throughStrace && jni.isSet()) {
      throw Failure.usage("--jni and --native exclude each other; for a JVM, use --jni");
    }
    if (keep != null && Quantities.bytes(keep) < RollingWriter.SMALLEST_KEEP) {
      throw Failure.usage("--keep " + keep + " is too small; use at least 1m");
    }
    OutputFolder folder = OutputFolder.claim(output, "iotrail-trace");
    try {
      if (throughStrace) {
        long maxBytes = maxSize == null ? Long.MAX_VALUE : Quantities.bytes(maxSize);
        return new NativeRecording(files, maxBytes, console).run(command, folder.path());
      }
      AgentFlag agent = new AgentFlag().with("output", folder.path()).with("keep", keep);
      if (maxSize != null) {
        agent.with("max-size", SizeConverter.forAgent("--max-size", maxSize));
      }
      files.addTo(agent);
      stacks.addTo(agent);
      jni.addTo(agent);
      int status = ForegroundProcess.run(command, agent);
      announce(folder, console);
      return status;
    } finally {
      folder.removeIfUnused();
    }
  }

  static void announce(OutputFolder folder, Console console) throws IOException {
    long runs = folder.runs();
    if (runs == 0) {
      console.notice(
          "nothing was recorded: unless a message above says why, the command started no JVM of Java"
              + " 17 or later, or cleared JAVA_TOOL_OPTIONS; for other programs, use record --native");
    } else {
      console.notice(
          "recorded "
              + Numbers.count(runs, "run")
              + " in "
              + folder.path()
              + "; look at it with 'iotrail info' or 'iotrail report'");
    }
  }
}
