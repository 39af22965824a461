package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.timeline.Series;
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
    SiteName name, boolean remainder, List<ContextProfile> contexts, CallTotals usage) {
  private static final double OWN_SITE_SHARE = 0.1;
  private static final String OTHER_CALLERS = " < others";

  public static List<CallSite> of(Profile profile) {
    List<CallSite> sites = new ArrayList<>();
    for (CallerGroup line : CallerGroup.ofLines(profile, profile.contexts())) {
      divide(line, line.contexts(), sites);
    }
    return sites;
  }

  public Series series() {
    return Series.sum(contexts.stream().map(ContextProfile::series).toList());
  }

  /** The name in at most {@code width} characters. */
  public String label(int width) {
    return remainder
        ? name.brief(width - OTHER_CALLERS.length()) + OTHER_CALLERS
        : name.brief(width);
  }

  private static void divide(CallerGroup callers, List<ContextProfile> line, List<CallSite> sites) {
    double bytes = OWN_SITE_SHARE * sum(line, CallTotals::bytes);
    double nanos = OWN_SITE_SHARE * sum(line, CallTotals::nanos);
    List<CallerGroup> parts =
        callers.mainCallers(
            part -> sum(part, CallTotals::bytes) > bytes || sum(part, CallTotals::nanos) > nanos);
    parts.forEach(part -> divide(part, line, sites));
    List<ContextProfile> rest = callers.without(parts);
    if (!rest.isEmpty()) {
      ContextProfile busiest = Ranking.top(rest, 1, each -> each.usage().cost()).get(0);
      CallTotals usage = rest.size() == 1 ? busiest.usage() : CallTotals.sum(rest);
      boolean remainder = rest.size() < callers.contexts().size();
      sites.add(new CallSite(callers.name(busiest), remainder, rest, usage));
    }
  }

  private static double sum(List<ContextProfile> contexts, ToLongFunction<CallTotals> figure) {
    return (double) contexts.stream().map(ContextProfile::usage).mapToLong(figure).sum();
  }
}
