package dev.iotrail.cli.internal.record;

import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.launch.AgentFlag;
import dev.iotrail.cli.internal.launch.DurationConverter;
import dev.iotrail.cli.internal.launch.FileFlags;
import dev.iotrail.cli.internal.launch.JniFlag;
import dev.iotrail.cli.internal.launch.RunningJvm;
import dev.iotrail.cli.internal.launch.SizeConverter;
import dev.iotrail.cli.internal.launch.StackFlags;
import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code iotrail steer}. */
@Command(
    description = "Have Linux's page cache follow a policy, for a command or a running JVM.",
    showEndOfOptionsDelimiterInUsageHelp = true,
    footer = {
      "%nExamples: iotrail steer --size 2g --include /data -- java -jar app.jar",
      "          iotrail steer --include /data 4242"
    })
public final class SteerCommand implements Subcommand {
  private static final Duration UNTIL_STOPPED = Duration.ofDays(36_500);

  @Option(
      names = "--size",
      paramLabel = "SIZE",
      converter = SizeConverter.class,
      description =
          "The page cache that each JVM's files may take, such as 2g. Without it, only read-ahead"
              + " and scans are steered.")
  private @Nullable String size;

  @Mixin private FileFlags files = new FileFlags();

  @Mixin private JniFlag jni = new JniFlag();

  @Mixin private StackFlags stacks = new StackFlags();

  @Mixin private PolicyFlags policy = new PolicyFlags();

  @Option(
      names = "--read-ahead",
      paramLabel = "NAME",
      description = "What takes the place of Linux's, such as iprp. Default: context.")
  private String readAhead = "context";

  @Mixin private ResultFlags results = new ResultFlags();

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "How long to steer a running JVM. Default: until Ctrl-C.")
  private @Nullable Duration duration;

  @Parameters(
      arity = "1..*",
      paramLabel = "PID|COMMAND",
      description = "A JVM's process id or, after --, anything that starts JVMs.")
  private List<String> target = new ArrayList<>();

  private final RunningJvm.Finder jvms;

  public SteerCommand(RunningJvm.Finder jvms) {
    this.jvms = jvms;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    AgentFlag agent = checkedAgent();
    RunningJvm jvm = namesProcess() ? jvms.find(target.get(0)) : null;
    return results.run(
        console,
        trace -> {
          agent.with("output", jvm == null || trace == null ? trace : jvm.shared(trace));
          return steer(jvm, agent, console);
        });
  }

  private boolean namesProcess() {
    return target.size() == 1 && target.get(0).matches("\\d+");
  }

  private AgentFlag checkedAgent() throws IOException {
    if (files.includes().isEmpty()) {
      throw Failure.usage("steer needs --include, to say which files to steer");
    }
    if (duration != null && !namesProcess()) {
      throw Failure.usage("--duration needs a process id; a command is steered until it ends");
    }
    AgentFlag agent =
        new AgentFlag()
            .with("mode", "steer")
            .with("cache", size == null ? null : SizeConverter.forAgent("--size", size));
    policy.addTo(agent, readAhead);
    files.addTo(agent);
    stacks.addTo(agent);
    jni.addTo(agent);
    return agent;
  }

  private int steer(@Nullable RunningJvm jvm, AgentFlag agent, Console console)
      throws IOException, InterruptedException {
    try (CacheStats file = CacheStats.at(results.stats);
        ClosedFileHints closedFiles = ClosedFileHints.start(console)) {
      // A JVM with a /tmp of its own does without what is in ours.
      Path folder = Objects.requireNonNull(file.path().toAbsolutePath().getParent());
      boolean counted = jvm == null || results.stats != null || jvm.sees(folder);
      agent.with("stats", counted ? file.path() : null).with("closed-files", closedFiles.path());
      int status = jvm == null ? ForegroundProcess.run(target, agent) : attach(jvm, agent, console);
      if (counted) {
        console.notice(file.summary(status));
      }
      return status;
    }
  }

  private int attach(RunningJvm jvm, AgentFlag agent, Console console)
      throws IOException, InterruptedException {
    String notice = "steering process " + target.get(0) + "; Ctrl-C gives its files back to Linux";
    return jvm.host(agent, duration == null ? UNTIL_STOPPED : duration, notice, console) ? 0 : 1;
  }
}
