package dev.iotrail.cli.internal.attach;

import dev.iotrail.cli.internal.command.CommandRunner;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.launch.AgentFlag;
import dev.iotrail.cli.internal.launch.DurationConverter;
import dev.iotrail.cli.internal.launch.FileFlags;
import dev.iotrail.cli.internal.launch.JniFlag;
import dev.iotrail.cli.internal.launch.OutputFolder;
import dev.iotrail.cli.internal.launch.SizeConverter;
import dev.iotrail.cli.internal.launch.StackFlags;
import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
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
  @Mixin private JniFlag jni = new JniFlag();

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
    if (pid == null) {
      AttachTarget.requireProc();
      JvmList.print(console);
      return 0;
    }
    AttachTarget target = AttachTarget.find(pid);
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
                + " used no included file"
                + (jni.isSet() ? "" : ", or only through native code, which --jni records"));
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

  private boolean record(AttachTarget target, Path folder, Console console)
      throws IOException, InterruptedException {
    target.shared(AgentFlag.jar());
    AgentFlag agent =
        new AgentFlag().with("output", target.shared(folder)).with("max-size", maxSize);
    files.addTo(agent);
    stacks.addTo(agent);
    jni.addTo(agent);
    String notice = "recording process " + pid + " into " + folder + "; Ctrl-C stops it early";
    return target.host(agent, duration, notice, console);
  }
}
