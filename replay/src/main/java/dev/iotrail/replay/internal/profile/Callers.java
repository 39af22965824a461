package dev.iotrail.replay.internal.profile;

import dev.iotrail.replay.internal.sites.CallPath;
import dev.iotrail.replay.internal.sites.SiteName;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Contexts that reach one line of code by the same way, as far outward as it was followed. */
public final class Callers {
  private final Profile profile;
  private final List<ContextProfile> contexts;

  /** The steps of their paths at which other contexts of the line left them. */
  private final IntList forks;

  private Callers(Profile profile, List<ContextProfile> contexts, IntList forks) {
    this.profile = profile;
    this.contexts = contexts;
    this.forks = forks;
  }

  public static List<Callers> ofLines(Profile profile, List<ContextProfile> contexts) {
    return group(profile, contexts, CallPath::line).stream()
        .map(line -> new Callers(profile, line, IntList.of()))
        .toList();
  }

  public List<ContextProfile> contexts() {
    return contexts;
  }

  /** Their name, with the frames of this one of them. */
  public SiteName name(ContextProfile member) {
    return profile.path(member).name(forks);
  }

  /** Divides them at the next caller that differs; empty if only libraries and the JDK differ. */
  public List<Callers> split() {
    CallPath first = profile.path(contexts.get(0));
    int end = contexts.stream().mapToInt(each -> profile.path(each).siteLength()).max().orElse(0);
    int from = forks.isEmpty() ? first.lineLength() : forks.getInt(forks.size() - 1) + 1;
    for (int step = from; step < end; step++) {
      int at = step;
      if (contexts.stream().anyMatch(each -> !profile.path(each).step(at).equals(first.step(at)))) {
        IntList further = new IntArrayList(forks);
        further.add(step);
        return group(profile, contexts, path -> path.step(at)).stream()
            .map(part -> new Callers(profile, part, further))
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
