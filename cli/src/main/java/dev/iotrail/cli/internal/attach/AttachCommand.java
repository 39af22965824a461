package dev.iotrail.cli.internal.attach;

import dev.iotrail.cli.internal.command.CommandRunner;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.launch.AgentFlag;
import dev.iotrail.cli.internal.launch.FileFlags;
import dev.iotrail.cli.internal.launch.OutputFolder;
import dev.iotrail.cli.internal.launch.SizeConverter;
import dev.iotrail.cli.internal.launch.StackFlags;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code iotrail attach}. */
@Command(
    description = "Record a JVM that is already running, then print a summary.",
    footer = "%nExample: iotrail attach 4242 --duration 1m --include /data")
public final class AttachCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "PID",
      description = "The JVM's process id. Without it, this user's JVMs are listed.")
  private @Nullable String pid;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "A new or empty folder for the trace. Default: iotrail-trace, numbered.")
  private @Nullable Path output;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "How long to record, such as 10s, 5m or 1h. Default: 30s.")
  private Duration duration = Duration.ofSeconds(30);

  @Mixin private FileFlags files = new FileFlags();
  @Mixin private StackFlags stacks = new StackFlags();

  @Option(
      names = "--max-size",
      paramLabel = "SIZE",
      converter = SizeConverter.class,
      description = "Stop when the trace is this large. Default: 4g.")
  private @Nullable String maxSize;

  private final CommandRunner iotrail;

  public AttachCommand(CommandRunner iotrail) {
    this.iotrail = iotrail;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    if (!LinuxProcess.self().isAlive()) {
      throw Failure.of("attach needs Linux and its /proc; use 'iotrail record' here");
    }
    if (pid == null) {
      JvmList.print(console);
      return 0;
    }
    if (!pid.matches("[1-9]\\d{0,8}")) {
      throw Failure.usage("'" + pid + "' is not a process id; 'iotrail attach' lists the JVMs");
    }
    AttachChecks.requireAttachApi();
    LinuxProcess target = LinuxProcess.of(Long.parseLong(pid));
    AttachChecks.require(target);
    OutputFolder folder = OutputFolder.claim(output, "iotrail-trace");
    try {
      boolean whole = record(target, folder.path(), console);
      int status = 0;
      if (hasEvents(folder.path())) {
        status = iotrail.run(console, "info", "--", folder.path().toString());
      } else if (whole) {
        console.notice(
            "the trace is empty: in that time process "
                + pid
                + " used no included file, or only"
                + " through memory maps or native code");
      }
      return whole ? status : 1;
    } finally {
      folder.removeIfUnused();
    }
  }

  private static boolean hasEvents(Path trace) throws IOException {
    try (TraceReader reader = TraceReader.open(trace)) {
      return reader.next() != null;
    } catch (TraceException neverBegun) {
      return false;
    }
  }

  private boolean record(LinuxProcess target, Path folder, Console console)
      throws IOException, InterruptedException {
    Path jar = AgentFlag.jar().toRealPath();
    Path realFolder = folder.toRealPath();
    for (Path path : List.of(jar, realFolder)) {
      if (!target.sees(path)) {
        throw AttachChecks.refusal(
            target,
            "cannot see "
                + path
                + "; run iotrail in its container, or keep iotrail and --output"
                + " in folders that it shares");
      }
    }
    AgentFlag agent = new AgentFlag().with("output", realFolder).with("max-size", maxSize);
    files.addTo(agent);
    stacks.addTo(agent);
    return new AttachedRecording(target, duration, console).run(jar, agent.options(), folder);
  }
}
