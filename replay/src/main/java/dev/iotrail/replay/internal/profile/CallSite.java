package dev.iotrail.replay.internal.profile;

import dev.iotrail.replay.internal.sites.SiteName;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Contexts as a person would list them: by line of code, and by caller where a caller does a good
 * part of that line's work. So a line that hundreds of stacks reach stays one entry.
 *
 * @param remainder whether these are what is left of a line once its main callers are taken out
 */
public record CallSite(
    SiteName name, boolean remainder, List<ContextProfile> contexts, Usage usage) {
  private static final double OWN_SITE_SHARE = 0.1;
  private static final String OTHER_CALLERS = " < others";

  public static List<CallSite> of(Profile profile) {
    List<CallSite> sites = new ArrayList<>();
    for (Callers line : Callers.ofLines(profile, profile.contexts())) {
      divide(line, line.contexts(), sites);
    }
    return sites;
  }

  /** The name in at most {@code width} characters. */
  public String label(int width) {
    return remainder
        ? name.brief(width - OTHER_CALLERS.length()) + OTHER_CALLERS
        : name.brief(width);
  }

  private static void divide(Callers callers, List<ContextProfile> line, List<CallSite> sites) {
    List<Callers> parts = callers.split();
    List<ContextProfile> rest = new ArrayList<>(parts.isEmpty() ? callers.contexts() : List.of());
    double bytes = OWN_SITE_SHARE * sum(line, Usage::bytes);
    double nanos = OWN_SITE_SHARE * sum(line, Usage::nanos);
    for (Callers part : parts) {
      if (sum(part.contexts(), Usage::bytes) > bytes
          || sum(part.contexts(), Usage::nanos) > nanos) {
        divide(part, line, sites);
      } else {
        rest.addAll(part.contexts());
      }
    }
    if (!rest.isEmpty()) {
      ContextProfile busiest = Ranking.top(rest, 1, each -> each.usage().cost()).get(0);
      Usage usage = rest.size() == 1 ? busiest.usage() : Usage.sum(rest);
      boolean remainder = rest.size() < callers.contexts().size();
      sites.add(new CallSite(callers.name(busiest), remainder, rest, usage));
    }
  }

  private static double sum(List<ContextProfile> contexts, ToLongFunction<Usage> figure) {
    return (double) contexts.stream().map(ContextProfile::usage).mapToLong(figure).sum();
  }
}
