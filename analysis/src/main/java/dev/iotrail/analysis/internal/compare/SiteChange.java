package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.sites.CallPath;
import dev.iotrail.analysis.internal.sites.SiteName;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** One method's calls in two traces. Lines move, so they only serve to name it. */
public final class SiteChange {
  /** A caller is named if this much of the change comes through it. */
  private static final double CALLERS_SHARE = 0.6;

  private static final int MOST_CALLERS = 2;
  private static final int MOST_LINES = 2;

  /** A context of the old trace or the new. */
  private record Member(CallPath path, CallTotals usage, boolean isNew) {
    long growth(Metric metric) {
      return isNew ? metric.of(usage) : -metric.of(usage);
    }
  }

  private final StableFrames frames;
  private final List<Member> members = new ArrayList<>();
  private final Change change = new Change(new CallTotals(), new CallTotals());

  private SiteChange(StableFrames frames) {
    this.frames = frames;
  }

  static List<SiteChange> match(Profile before, Profile after, StableFrames frames) {
    Map<List<String>, SiteChange> sites = new LinkedHashMap<>();
    for (boolean isNew : List.of(true, false)) {
      Profile profile = isNew ? after : before;
      for (ContextProfile context : profile.contexts()) {
        CallPath path = profile.path(context);
        SiteChange site =
            sites.computeIfAbsent(frames.site(path), unused -> new SiteChange(frames));
        site.members.add(new Member(path, context.usage(), isNew));
        (isNew ? site.change.after() : site.change.before()).addAll(context.usage());
      }
    }
    return List.copyOf(sites.values());
  }

  List<String> key() {
    return frames.site(members.get(0).path);
  }

  public Change change() {
    return change;
  }

  /**
   * The line where this figure changed, with the callers that brought the change. It is a line of
   * the new trace unless the calls are gone. Two are named where either could be the one.
   */
  public String name(Metric metric, int width) {
    List<SiteName> names = names(metric);
    return names.stream()
        .map(name -> name.brief(width / names.size()))
        .distinct()
        .collect(Collectors.joining(" or "));
  }

  private List<SiteName> names(Metric metric) {
    IntList callers = new IntArrayList();
    List<Member> changed = narrow(metric, callers);
    boolean inNew = changed.stream().anyMatch(each -> each.isNew && metric.of(each.usage) > 0);
    boolean side = inNew || changed.stream().allMatch(Member::isNew);
    List<List<Member>> lines = lines(changed, side);
    List<Long> others = lines(changed, !side).stream().map(line -> sum(line, metric)).toList();
    List<Long> own = lines.stream().map(line -> sum(line, metric)).toList();
    // A line whose figure is found as often in the other trace has only moved.
    List<Long> unmatched =
        own.stream()
            .filter(value -> value > 0)
            .filter(
                value -> Collections.frequency(own, value) > Collections.frequency(others, value))
            .toList();
    long most = Collections.max(unmatched.isEmpty() ? own : unmatched);
    return lines.stream()
        .filter(line -> sum(line, metric) == most)
        .limit(others.contains(most) && !unmatched.isEmpty() ? MOST_LINES : 1)
        .map(line -> Collections.max(line, Comparator.comparingLong(each -> metric.of(each.usage))))
        .map(member -> member.path.name(callers))
        .toList();
  }

  /** Follows the callers outwards while one of them has most of the change, and notes the forks. */
  private List<Member> narrow(Metric metric, IntList forks) {
    List<Member> kept = members;
    double whole = (double) change.growth(metric);
    for (int step = members.get(0).path.lineLength(); forks.size() < MOST_CALLERS; step++) {
      Map<String, List<Member>> byCaller = new LinkedHashMap<>();
      for (Member member : kept) {
        String caller = step < member.path.siteLength() ? frames.step(member.path, step) : "";
        byCaller.computeIfAbsent(caller, unused -> new ArrayList<>()).add(member);
      }
      ToDoubleFunction<List<Member>> share =
          part -> (double) part.stream().mapToLong(each -> each.growth(metric)).sum() / whole;
      List<Member> main = Collections.max(byCaller.values(), Comparator.comparingDouble(share));
      if (whole == 0
          || share.applyAsDouble(main) < CALLERS_SHARE
          || main.equals(byCaller.get(""))) {
        break;
      }
      if (byCaller.size() > 1) {
        forks.add(step);
      }
      kept = main;
    }
    return kept;
  }

  private static List<List<Member>> lines(List<Member> members, boolean isNew) {
    Map<List<Object>, List<Member>> byLine = new LinkedHashMap<>();
    members.stream()
        .filter(member -> member.isNew == isNew)
        .forEach(
            member ->
                byLine
                    .computeIfAbsent(member.path.line(), unused -> new ArrayList<>())
                    .add(member));
    return List.copyOf(byLine.values());
  }

  private static long sum(List<Member> members, Metric metric) {
    return members.stream().mapToLong(member -> metric.of(member.usage)).sum();
  }
}
