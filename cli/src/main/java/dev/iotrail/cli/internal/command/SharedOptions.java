package dev.iotrail.cli.internal.command;

import dev.iotrail.replay.internal.options.ReplayOption;
import dev.iotrail.replay.internal.options.ReplayOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Some of the {@link ReplayOption}s, as options of one command. */
public final class SharedOptions {
  /** The help of a command's TRACE arguments. */
  public static final String TRACE_HELP =
      "A recording's folder, one run's folder, a trace file, or - for standard input.";

  private final Map<ReplayOption, OptionSpec> specs = new LinkedHashMap<>();

  public SharedOptions(List<ReplayOption> options) {
    for (ReplayOption option : options) {
      specs.put(
          option,
          OptionSpec.builder(option.flag())
              .paramLabel(option.valueLabel())
              .type(option.type())
              .description(option.description().replace("%", "%%"))
              .build());
    }
  }

  public static SharedOptions all() {
    return new SharedOptions(List.of(ReplayOption.values()));
  }

  public void addTo(CommandSpec command) {
    specs.values().forEach(command::addOption);
  }

  /** What the command line gave, once it is parsed. */
  public ReplayOptions values() {
    ReplayOptions values = ReplayOptions.NONE;
    for (Map.Entry<ReplayOption, OptionSpec> entry : specs.entrySet()) {
      values = values.with(entry.getKey(), entry.getValue().getValue());
    }
    return values;
  }
}
