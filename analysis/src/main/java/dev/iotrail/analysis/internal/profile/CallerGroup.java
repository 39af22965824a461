package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.sites.CallPath;
import dev.iotrail.analysis.internal.sites.SiteName;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Contexts that reach one line of code by the same way, as far outward as it was followed. */
public final class CallerGroup {
  private final Profile profile;
  private final List<ContextProfile> contexts;

  /** The steps of their paths at which other contexts of the line left them. */
  private final IntList forks;

  /** Of those, the ones that tell them from others who will be named too. */
  private final IntList telling;

  private CallerGroup(
      Profile profile, List<ContextProfile> contexts, IntList forks, IntList telling) {
    this.profile = profile;
    this.contexts = contexts;
    this.forks = forks;
    this.telling = telling;
  }

  public static List<CallerGroup> ofLines(Profile profile, List<ContextProfile> contexts) {
    return group(profile, contexts, CallPath::line).stream()
        .map(line -> new CallerGroup(profile, line, IntList.of(), IntList.of()))
        .toList();
  }

  public List<ContextProfile> contexts() {
    return contexts;
  }

  /** Their name, with the frames of this one of them. */
  public SiteName name(ContextProfile member) {
    IntList byWorth = new IntArrayList(forks);
    byWorth.removeAll(telling);
    byWorth.addAll(telling);
    return profile.path(member).name(byWorth);
  }

  /** The same, with a name that keeps the latest fork, because a sibling is named as well. */
  private CallerGroup besideSiblings() {
    IntList more = new IntArrayList(telling);
    more.add(forks.getInt(forks.size() - 1));
    return new CallerGroup(profile, contexts, forks, more);
  }

  /**
   * Divides them at the next caller that differs, and returns the parts that are {@code main}.
   * There are none if only libraries and the JDK differ.
   */
  public List<CallerGroup> mainCallers(Predicate<List<ContextProfile>> main) {
    List<CallerGroup> parts = split().stream().filter(part -> main.test(part.contexts)).toList();
    return parts.size() > 1 ? parts.stream().map(CallerGroup::besideSiblings).toList() : parts;
  }

  /** Their contexts that are in none of these parts. */
  public List<ContextProfile> without(List<CallerGroup> parts) {
    BitSet taken = new BitSet();
    parts.forEach(part -> part.contexts.forEach(context -> taken.set(context.index())));
    return contexts.stream().filter(context -> !taken.get(context.index())).toList();
  }

  private List<CallerGroup> split() {
    CallPath first = profile.path(contexts.get(0));
    int end = contexts.stream().mapToInt(each -> profile.path(each).siteLength()).max().orElse(0);
    int from = forks.isEmpty() ? first.lineLength() : forks.getInt(forks.size() - 1) + 1;
    for (int step = from; step < end; step++) {
      int at = step;
      if (contexts.stream().anyMatch(each -> !profile.path(each).step(at).equals(first.step(at)))) {
        IntList further = new IntArrayList(forks);
        further.add(step);
        return group(profile, contexts, path -> path.step(at)).stream()
            .map(part -> new CallerGroup(profile, part, further, telling))
            .toList();
      }
    }
    return List.of();
  }

  private static Collection<List<ContextProfile>> group(
      Profile profile, List<ContextProfile> contexts, Function<CallPath, Object> key) {
    Map<Object, List<ContextProfile>> parts = new LinkedHashMap<>();
    for (ContextProfile context : contexts) {
      parts
          .computeIfAbsent(key.apply(profile.path(context)), unused -> new ArrayList<>())
          .add(context);
    }
    return parts.values();
  }
}
