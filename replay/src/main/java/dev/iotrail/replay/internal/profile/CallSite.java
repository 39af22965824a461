package dev.iotrail.replay.internal.profile;

import dev.iotrail.trace.Context;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Contexts that differ only inside libraries and the JDK, such as by the depth of a B-tree.
 *
 * @param busiest the context that speaks for them
 */
public record CallSite(Context busiest, List<ContextProfile> contexts, Usage usage) {
  public static List<CallSite> of(Profile profile) {
    Map<List<Object>, List<ContextProfile>> bySite = new LinkedHashMap<>();
    for (ContextProfile context : profile.contexts()) {
      bySite.computeIfAbsent(profile.path(context).site(), site -> new ArrayList<>()).add(context);
    }
    return bySite.values().stream().map(CallSite::sum).toList();
  }

  private static CallSite sum(List<ContextProfile> members) {
    ContextProfile busiest =
        members.stream().max(Comparator.comparingLong(each -> each.usage().cost())).orElseThrow();
    Usage usage = members.size() == 1 ? busiest.usage() : Usage.sum(members);
    return new CallSite(busiest.context(), members, usage);
  }
}
