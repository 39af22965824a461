package dev.iotrail.cli.internal.compare;

import dev.iotrail.analysis.internal.compare.ComparedTrace;
import dev.iotrail.analysis.internal.compare.Comparison;
import dev.iotrail.analysis.internal.compare.Regression;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.cli.internal.command.SharedOptions;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.command.TraceProfiles;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.console.TerminalProgress;
import dev.iotrail.cli.internal.json.ComparisonJson;
import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.policies.internal.syntax.Quantities;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.options.Choices;
import dev.iotrail.replay.internal.options.ReplayOption;
import dev.iotrail.replay.internal.options.ReplayOptions;
import dev.iotrail.replay.internal.stream.TraceLoader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows what changed between two traces. */
@Command(
    name = "diff",
    description = "Show what changed between two traces, by operation, call site and file.",
    abbreviateSynopsis = true,
    footer = {
      "",
      "Examples:",
      "  iotrail diff before after",
      "  iotrail diff main-trace branch-trace --fail-above 20%% --format markdown"
    })
public final class DiffCommand implements Subcommand {
  private enum Style {
    TABLE,
    JSON,
    MARKDOWN
  }

  @Parameters(index = "0", paramLabel = "OLD", description = SharedOptions.TRACE_HELP)
  private String before = "";

  @Parameters(index = "1", paramLabel = "NEW", description = "The trace to compare with it.")
  private String after = "";

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "table (default), markdown for a pull request, or json for all figures.")
  private String format = "table";

  @Option(
      names = "--fail-above",
      paramLabel = "PERCENT",
      description =
          "End with status 3 if a count of calls or bytes grew by more than this, such as 20%%."
              + " Times, device reads and mapped accesses vary, and are not judged.")
  private @Nullable String failAbove;

  @Mixin private Gate gate = new Gate();

  private final SharedOptions shared = new SharedOptions(ReplayOption.READING);

  @Override
  public SharedOptions sharedOptions() {
    return shared;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    Style style = Choices.parse("--format", format, Style.values());
    BigDecimal allowed = failAbove == null ? null : share(failAbove);
    TraceLoader.groups(List.of(before, after), false);
    Comparison comparison = new Comparison(read(before, console), read(after, console));
    Judgement judgement = allowed == null ? null : judge(comparison, allowed, console);
    if (style == Style.JSON) {
      comparison.caveats().forEach(console::notice);
      JsonObject json = ComparisonJson.of(comparison);
      (judgement == null ? json : judgement.addTo(json))
          .write(console.out(), UnaryOperator.identity());
      console.println("");
    } else {
      Markup markup = style == Style.MARKDOWN ? new MarkdownMarkup() : new PlainMarkup();
      console.out().write(new DiffText(comparison, markup).of(judgement));
    }
    return judgement == null ? 0 : judgement.status();
  }

  private Judgement judge(Comparison comparison, BigDecimal allowed, Console console) {
    boolean whole = gate.admits(before, comparison.before().profile(), console);
    whole &= gate.admits(after, comparison.after().profile(), console);
    return new Judgement(allowed, Regression.find(comparison, allowed), whole);
  }

  private ComparedTrace read(String name, Console console)
      throws IOException, InterruptedException {
    ReplayOptions options = shared.values();
    try (ProfiledTrace trace =
        TraceProfiles.read(name, UnaryOperator.identity(), options, console)) {
      return ComparedTrace.of(Diagnosis.of(trace, options.threads(), TerminalProgress.on(console)));
    }
  }

  /** A bare 0.2 could mean either 20% or 0.2%, so only 0 needs no sign. */
  private static BigDecimal share(String text) {
    String number = Quantities.number(text);
    String unit = Quantities.unit(text);
    if (number.isEmpty()
        || !(unit.equals("%") || (unit.isEmpty() && new BigDecimal(number).signum() == 0))) {
      throw Failure.usage("--fail-above '" + text + "' needs a percentage, such as 20%");
    }
    return new BigDecimal(number).movePointLeft(2);
  }
}
