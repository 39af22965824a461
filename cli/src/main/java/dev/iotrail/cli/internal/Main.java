package dev.iotrail.cli.internal;

import dev.iotrail.cli.internal.attach.AttachCommand;
import dev.iotrail.cli.internal.attach.AttachTarget;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.compare.CheckCommand;
import dev.iotrail.cli.internal.compare.DiffCommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.console.Errors;
import dev.iotrail.cli.internal.demo.DemoCommand;
import dev.iotrail.cli.internal.export.ExportCommand;
import dev.iotrail.cli.internal.info.InfoCommand;
import dev.iotrail.cli.internal.record.CacheCommand;
import dev.iotrail.cli.internal.record.RecordCommand;
import dev.iotrail.cli.internal.record.SteerCommand;
import dev.iotrail.cli.internal.replay.PoliciesCommand;
import dev.iotrail.cli.internal.replay.ReplayCommand;
import dev.iotrail.cli.internal.report.ReportCommand;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.trace.internal.Version;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The {@code iotrail} command. */
public final class Main {
  /** The commands, in the order of the help. */
  private static final List<String> COMMANDS =
      List.of(
          "demo",
          "record",
          "cache",
          "attach",
          "info",
          "report",
          "diff",
          "check",
          "replay",
          "policies",
          "export");

  private Main() {}

  private static Subcommand command(String name) {
    return switch (name) {
      case "demo" -> new DemoCommand(Main::run);
      case "record" -> new RecordCommand();
      case "cache" -> new CacheCommand();
      case "steer" -> new SteerCommand(AttachTarget::find);
      case "attach" -> new AttachCommand(Main::run);
      case "info" -> new InfoCommand();
      case "report" -> new ReportCommand();
      case "diff" -> new DiffCommand();
      case "check" -> new CheckCommand();
      case "replay" -> new ReplayCommand();
      case "policies" -> new PoliciesCommand();
      case "export" -> new ExportCommand();
      default ->
          throw Failure.usage(
              "unknown command '" + name + "'; choose from " + String.join(", ", COMMANDS));
    };
  }

  public static void main(String[] args) {
    System.setProperty(
        "picocli.converters.excludes", "java.sql.*,java.time.(Local|Offset|Zone|Year|Month).*");
    System.setProperty("picocli.disable.closures", "true");
    System.exit(run(Console.system(), args));
  }

  /** Runs a command line in this process, reports its failure if any, and returns its status. */
  public static int run(Console console, String... args) {
    try {
      int status = execute(console, args);
      console.flush();
      return status;
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      return Errors.report(e, console);
    }
  }

  private static int execute(Console console, String[] args)
      throws IOException, InterruptedException {
    if (args.length > 0 && args[0].equals("help")) {
      return execute(
          console, args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"});
    }
    CommandLine root = parser(args.length == 0 ? "" : args[0]);
    ParseResult parsed = root.parseArgs(args);
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      console.out().write(last.commandSpec().commandLine().getUsageMessage(Ansi.OFF));
      return 0;
    }
    if (parsed.isVersionHelpRequested()) {
      console.println("iotrail " + Version.full());
      return 0;
    }
    if (last.commandSpec().userObject() instanceof Subcommand command) {
      return command.run(console);
    }
    console.err().print(root.getUsageMessage(Ansi.OFF));
    throw Failure.usage("name a command");
  }

  /** Builds only the command that was named, since reflection over all of them slows the start. */
  private static CommandLine parser(String name) {
    CommandSpec spec = CommandSpec.create().name("iotrail").addOption(helpOption());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    spec.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .description(
            "Shows which code causes a JVM's file I/O, how large a cache it needs and under which"
                + " policy, and runs that cache inside the application.")
        .footer("%nStart with 'iotrail demo'. 'iotrail COMMAND --help' explains a command.");
    CommandLine root = new CommandLine(spec);
    for (String each : name.isEmpty() || name.startsWith("-") ? COMMANDS : List.of(name)) {
      Subcommand command = command(each);
      CommandLine line = new CommandLine(command);
      command.sharedOptions().addTo(line.getCommandSpec());
      line.getCommandSpec()
          .addOption(helpOption())
          .usageMessage()
          .sortOptions(false)
          .sortSynopsis(false);
      root.addSubcommand(each, line);
    }
    return root.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(26);
  }

  private static OptionSpec helpOption() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Print this help.")
        .build();
  }
}
