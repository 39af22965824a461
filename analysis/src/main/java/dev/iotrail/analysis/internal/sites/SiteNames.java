package dev.iotrail.analysis.internal.sites;

import dev.iotrail.analysis.internal.sites.StackFrames.Owner;
import dev.iotrail.trace.Context;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Names contexts by their first frames outside the JDK, enough to tell each from the others. */
public final class SiteNames {
  private SiteNames() {}

  /** Contexts that agree before {@code step}, and the steps at which others have left them. */
  private record Branch(List<Integer> members, int step, IntList forks) {}

  public static List<CallPath> paths(List<Context> contexts) {
    Map<String, Owner> owners = new HashMap<>();
    return contexts.stream()
        .map(
            context ->
                new CallPath(
                    context,
                    frame ->
                        owners.computeIfAbsent(frame.type(), type -> StackFrames.owner(frame))))
        .toList();
  }

  /** A different name for each context, in at most {@code width} characters. */
  public static List<String> of(List<Context> contexts, int width) {
    List<SiteName> names = names(paths(contexts));
    List<String> texts = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (SiteName name : names) {
      texts.add(name.brief(width));
      uses.merge(texts.get(texts.size() - 1), 1, Integer::sum);
    }
    for (int i = 0; i < texts.size(); i++) {
      if (uses.getOrDefault(texts.get(i), 0) > 1) {
        String mark = " #" + SiteName.hex(contexts.get(i).signature()).substring(10);
        texts.set(i, names.get(i).brief(width - mark.length()) + mark);
      }
    }
    return texts;
  }

  private static List<SiteName> names(List<CallPath> paths) {
    SiteName[] names = new SiteName[paths.size()];
    Deque<Branch> open = new ArrayDeque<>();
    open.push(new Branch(IntStream.range(0, names.length).boxed().toList(), 0, IntList.of()));
    while (!open.isEmpty()) {
      Branch branch = open.pop();
      List<Integer> members = branch.members();
      if (members.size() < 2 || branch.step() > paths.get(members.get(0)).length()) {
        members.forEach(member -> names[member] = paths.get(member).name(branch.forks()));
        continue;
      }
      Map<Object, List<Integer>> parts = new HashMap<>();
      for (int member : members) {
        Object step = paths.get(member).step(branch.step());
        parts.computeIfAbsent(step, unused -> new ArrayList<>()).add(member);
      }
      IntList forks = new IntArrayList(branch.forks());
      if (parts.size() > 1) {
        forks.add(branch.step());
      }
      parts.values().forEach(part -> open.push(new Branch(part, branch.step() + 1, forks)));
    }
    return List.of(names);
  }
}
