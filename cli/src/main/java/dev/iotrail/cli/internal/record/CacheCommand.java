package dev.iotrail.cli.internal.record;

import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.launch.AgentFlag;
import dev.iotrail.cli.internal.launch.FileFlags;
import dev.iotrail.cli.internal.launch.JniFlag;
import dev.iotrail.cli.internal.launch.SizeConverter;
import dev.iotrail.cli.internal.launch.StackFlags;
import dev.iotrail.policies.internal.readahead.ReadAheads;
import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code iotrail cache}. */
@Command(
    modelTransformer = StopAtCommand.class,
    showEndOfOptionsDelimiterInUsageHelp = true,
    description = "Run a command with a block cache inside every JVM that it starts.",
    footer = "%nExample: iotrail cache --size 256m --include /data -- java -jar app.jar")
public final class CacheCommand implements Subcommand {
  @Option(
      names = "--size",
      required = true,
      paramLabel = "SIZE",
      converter = SizeConverter.class,
      description = "Each JVM's cache, off its heap, such as 256m.")
  private String size = "";

  @Mixin private FileFlags files = new FileFlags();
  @Mixin private JniFlag jni = new JniFlag();

  @Mixin private StackFlags stacks = new StackFlags();

  @Mixin private PolicyFlags policy = new PolicyFlags();

  @Option(
      names = "--read-ahead",
      paramLabel = "NAME",
      description = "Widen the read of a miss, such as with iprp or context. Default: none.")
  private String readAhead = ReadAheads.NONE;

  @Option(
      names = "--sole-writer",
      description =
          "Promise that nothing else writes a file that a JVM is writing, so that it stays cached.")
  private boolean soleWriter;

  @Option(names = "--shadow", description = "Run the policy and count, but hold no data.")
  private boolean shadow;

  @Option(names = "--verify", description = "Check every hit against the file, for trials.")
  private boolean verify;

  @Mixin private ResultFlags results = new ResultFlags();

  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "java, or anything that starts JVMs, such as mvn or a script.")
  private List<String> command = new ArrayList<>();

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    AgentFlag agent = checkedAgent();
    return results.run(console, trace -> runWithStats(agent.with("output", trace), console));
  }

  private AgentFlag checkedAgent() throws IOException {
    if (files.includes().isEmpty()) {
      throw Failure.usage("cache needs --include, to say which files to cache");
    }
    AgentFlag agent =
        new AgentFlag()
            .with("mode", shadow ? "shadow" : "cache")
            .with("cache", SizeConverter.forAgent("--size", size))
            .with("sole-writer", soleWriter ? "true" : null)
            .with("verify", verify ? "true" : null);
    policy.addTo(agent, readAhead);
    files.addTo(agent);
    stacks.addTo(agent);
    jni.addTo(agent);
    return agent;
  }

  private int runWithStats(AgentFlag agent, Console console)
      throws IOException, InterruptedException {
    try (CacheStats file = CacheStats.at(results.stats)) {
      int status = ForegroundProcess.run(command, agent.with("stats", file.path()));
      console.notice(file.summary(status));
      return status;
    }
  }
}
