package dev.iotrail.cli.internal.demo;

import dev.iotrail.cli.internal.command.CommandRunner;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.launch.AgentFlag;
import dev.iotrail.cli.internal.launch.OutputFolder;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.text.Durations;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code iotrail demo}. */
@Command(description = "Record a shop on the H2 database, find what slows it, and time the fix.")
public final class DemoCommand implements Subcommand {
  private static final String POLICIES = "--policy=lru,race,cap,opt";
  private static final String SIZES = "--size=5%,10%,20%,40%,60%";

  private static final String EACH = "1";
  private static final String BATCH = "100";

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description =
          "A new or empty folder for the trace and the report. Default: iotrail-demo, numbered.")
  private @Nullable Path output;

  private final CommandRunner iotrail;

  public DemoCommand(CommandRunner iotrail) {
    this.iotrail = iotrail;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    Path folder = OutputFolder.claim(output, "iotrail-demo").path();
    try (TemporaryDatabase database = new TemporaryDatabase()) {
      console.notice("creating an H2 database many times the size of H2's own cache");
      runShop(List.of(), database.folder(), "create");
      console.notice("recording look-ups, reports, scans and receipts in " + folder);
      AgentFlag agent = new AgentFlag().with("output", folder).with("include", database.folder());
      runShop(List.of(agent.text()), database.folder(), EACH);
      int status = show(folder, console);
      if (status == 0) {
        timeTheFix(database.folder(), console);
      }
      return status;
    }
  }

  private static void timeTheFix(Path database, Console console)
      throws IOException, InterruptedException {
    console.notice("running the shop without the agent, before and after batching its syncs");
    long before = runShop(List.of(), database, EACH);
    long after = runShop(List.of(), database, BATCH);
    console.println("");
    console.println(
        "With a sync for each receipt, the shop takes %s. With one for every %s, it takes %s."
            .formatted(Durations.text(before), BATCH, Durations.text(after)));
  }

  private int show(Path folder, Console console) throws IOException {
    String trace = folder.toString();
    int status = iotrail.run(console, "info", "--", trace);
    if (status == 0) {
      console.println("");
      status = iotrail.run(console, "replay", POLICIES, SIZES, "--", trace);
    }
    if (status == 0) {
      status =
          iotrail.run(console, "report", "--output=" + folder.resolve("report.html"), "--", trace);
    }
    return status;
  }

  /** Returns how long it took. */
  private static long runShop(List<String> flags, Path database, String phase)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(ShopDay.class.getName(), database.toString(), phase));
    long start = System.nanoTime();
    int status = new ProcessBuilder(command).inheritIO().start().waitFor();
    if (status != 0) {
      throw Failure.of("the demo's database stopped with status " + status);
    }
    return System.nanoTime() - start;
  }
}
