package dev.iotrail.cli.internal.replay;

import dev.iotrail.cli.internal.command.SharedOptions;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.policies.Parameter;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.replay.internal.options.ReplayOption;
import dev.iotrail.trace.internal.PlainText;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

/** Lists the catalogue. */
@Command(
    name = "policies",
    description = "List the policies, each with its idea, source, parameters and defaults.",
    footer = {"", "Set a parameter after the policy's name, as in --policy race:threshold=3."})
public final class PoliciesCommand implements Subcommand {
  private final SharedOptions shared = new SharedOptions(List.of(ReplayOption.PLUGIN));

  @Override
  public SharedOptions sharedOptions() {
    return shared;
  }

  @Override
  public int run(Console console) throws IOException {
    List<PolicyProvider> providers = shared.values().catalog().providers();
    int width = providers.stream().mapToInt(provider -> provider.name().length()).max().orElse(0);
    for (PolicyProvider provider : providers) {
      console.out().write(provider.equals(providers.get(0)) ? "" : "\n");
      print(console, provider.name(), width, provider.idea());
      if (provider.usesContexts()) {
        print(console, "", width, "Uses contexts.");
      }
      if (!provider.source().isEmpty()) {
        print(console, "", width, "Source: " + provider.source());
      }
      for (Parameter parameter : provider.parameters()) {
        String value = parameter.defaultValue().isEmpty() ? "(none)" : parameter.defaultValue();
        print(console, "", width, parameter.name() + "=" + value + "  " + parameter.meaning());
      }
    }
    return 0;
  }

  private static void print(Console console, String name, int width, String text)
      throws IOException {
    console.println(name + " ".repeat(width + 2 - name.length()) + PlainText.escape(text));
  }
}
