package dev.iotrail.cli.internal.compare;

import dev.iotrail.analysis.internal.limits.Coverage;
import dev.iotrail.analysis.internal.limits.Limit;
import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.analysis.internal.limits.SelectedCalls;
import dev.iotrail.analysis.internal.limits.Spender;
import dev.iotrail.analysis.internal.profile.BlindSpots;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.cli.internal.command.SharedOptions;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.command.TraceProfiles;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.policies.internal.syntax.PathPattern;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.options.ReplayOption;
import dev.iotrail.replay.internal.stream.TraceLoader;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Holds one trace to limits. */
@Command(
    name = "check",
    description = "Hold a trace to limits. The status is 3 if one is passed.",
    abbreviateSynopsis = true,
    footer = {
      "",
      "Examples:",
      "  iotrail check iotrail-trace --max syncs=100 --max bytes_read=64m",
      "  iotrail check iotrail-trace --max calls=0 --site Checkout.price",
      "  iotrail check iotrail-trace --max opens=1 --file '*.properties'"
    })
public final class CheckCommand implements Subcommand {
  private static final int SPENDERS = 5;

  @Parameters(paramLabel = "TRACE", description = SharedOptions.TRACE_HELP)
  private String trace = "";

  @Option(
      names = "--max",
      paramLabel = "NAME=LIMIT",
      arity = "1..*",
      parameterConsumer = LimitArguments.class,
      required = true,
      description =
          "A figure's limit; may be repeated. NAME is a field of 'total' in 'iotrail info --format"
              + " json', such as reads, writes, syncs, opens, stats, bytes_read or time_ns.")
  private List<String> maxima = new ArrayList<>();

  @Option(
      names = "--site",
      paramLabel = "TEXT",
      description = "Count only calls with this text in a frame of their stack; may be repeated.")
  private List<String> sites = new ArrayList<>();

  @Option(
      names = "--file",
      paramLabel = "PATH",
      description = "Count only calls on this file, folder or glob; may be repeated.")
  private List<String> files = new ArrayList<>();

  @Mixin private Gate gate = new Gate();

  private final SharedOptions shared = new SharedOptions(ReplayOption.READING);

  /** Takes the first argument and all that follow with an equals sign, and so leaves the trace. */
  static final class LimitArguments implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
      if (args.isEmpty()) {
        throw Failure.usage("--max needs NAME=LIMIT, as in syncs=100");
      }
      List<String> limits = option.getValue();
      do {
        limits.addAll(List.of(args.pop().split(",", -1)));
      } while (!args.isEmpty() && args.peek().matches("\\w[\\w-]*=[^/]*"));
    }
  }

  @Override
  public SharedOptions sharedOptions() {
    return shared;
  }

  @Override
  public int run(Console console) throws IOException {
    List<Limit> limits = maxima.stream().map(text -> Limit.parse("--max", text)).toList();
    Profile profile = read(console);
    BlindSpots.of(profile).large().forEach(spot -> console.notice(trace + ": " + spot));
    boolean judged = gate.admits(trace, profile, console);
    judged &= selectsSoundly(profile, console);
    boolean passed = false;
    for (Limit limit : limits) {
      Optional<String> unknown =
          Coverage.whyUnknown(limit.metric(), profile.facts(), profile.total());
      long value = limit.metric().of(profile.total());
      if (limit.isPassedBy(value)) {
        passed = true;
        console.println("FAIL  " + limit.inWords(value));
        console.out().write(spenders(limit.metric(), profile).indent(6));
      } else if (unknown.isPresent()) {
        judged = false;
        console.notice("cannot judge " + limit.metric().label() + ": " + unknown.get());
      } else {
        console.println("ok    " + limit.inWords(value));
      }
    }
    return passed ? Gate.ABOVE_LIMIT : judged ? 0 : 1;
  }

  private Profile read(Console console) throws IOException {
    TraceLoader.groups(List.of(trace), false);
    if (sites.contains("") || files.contains("")) {
      throw Failure.usage("--site and --file need a value that is not empty");
    }
    List<PathPattern> patterns;
    try {
      patterns = files.stream().map(file -> PathPattern.parse("--file", file)).toList();
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
    UnaryOperator<EventSource> select =
        sites.isEmpty() && files.isEmpty()
            ? UnaryOperator.identity()
            : source -> new SelectedCalls(source, sites, patterns);
    try (ProfiledTrace read = TraceProfiles.read(trace, select, shared.values(), console)) {
      return read.profile();
    }
  }

  /** Whether the trace has what {@code --site} needs to find every call that it means. */
  private boolean selectsSoundly(Profile profile, Console console) {
    if (profile.total().calls() == 0) {
      console.notice(
          sites.isEmpty() && files.isEmpty()
              ? trace + " has no calls"
              : "no call matches --site or --file; if some should, check the spelling");
    }
    TraceFacts facts = profile.facts();
    if (sites.isEmpty() || (facts.hasContexts() && facts.foldedContexts() == 0)) {
      return true;
    }
    console.notice("cannot judge --site: " + trace + " lacks the stacks of some or all calls");
    return false;
  }

  private static String spenders(Metric metric, Profile profile) {
    Map<Context, Long> byContext = new LinkedHashMap<>();
    profile
        .contexts()
        .forEach(context -> byContext.put(context.context(), metric.of(context.usage())));
    return Spender.table(metric, Spender.rank(metric, byContext), SPENDERS);
  }
}
