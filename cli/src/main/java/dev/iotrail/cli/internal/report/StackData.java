package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.sites.CallPath;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every context's stack, for the flame graph and for search. Each frame is written once. */
final class StackData {
  private static final int MOST_FRAMES = 3_000_000;
  private static final Pattern OUTER_CLASS =
      Pattern.compile("(?:^|\\.)(\\w+)[\\w$]*\\.[\\w$<>]+\\z");
  private static final int SHORT_STACK = 6;
  private static final Frame SHORTENED = new Frame("(shortened stacks)", "", "", 0);

  /** Stands for the next of the frames, where that is used for the first time. */
  private static final int NEW_FRAME = -1;

  private final Map<Frame, Integer> numbers = new LinkedHashMap<>();
  private final List<int[]> stacks = new ArrayList<>();

  /** Once the frames are spent, the less busy contexts keep only those that would name them. */
  StackData(Profile profile, double share) {
    BitSet whole = new BitSet();
    long left = (long) (share * MOST_FRAMES);
    for (ContextProfile context :
        Ranking.top(profile.contexts(), Integer.MAX_VALUE, each -> each.usage().cost())) {
      left -= context.context().frames().size();
      whole.set(context.index(), left >= 0);
    }
    for (ContextProfile context : profile.contexts()) {
      stacks.add(
          frames(profile.path(context), whole.get(context.index()))
              .mapToInt(this::number)
              .toArray());
    }
  }

  /** By context, the numbers of its frames. */
  Stream<IntStream> stacks() {
    return stacks.stream().map(Arrays::stream);
  }

  @SuppressWarnings("EnumOrdinal") // The page indexes its colours by it.
  JsonObject frames() {
    Set<Frame> frames = numbers.keySet();
    return new JsonObject()
        .put("name", frames.stream().map(StackData::name).toList())
        .put("source", frames.stream().map(StackData::source).toList())
        .put("line", frames.stream().map(Frame::line).toList())
        .put("alias", frames.stream().map(StackData::alias).toList())
        .put("owner", frames.stream().map(frame -> StackFrames.owner(frame).ordinal()).toList());
  }

  private int number(Frame frame) {
    Integer known = numbers.putIfAbsent(frame, numbers.size());
    return known == null ? NEW_FRAME : known;
  }

  /** Innermost first. */
  private static Stream<Frame> frames(CallPath path, boolean whole) {
    Context context = path.context();
    if (context.frames().isEmpty()) {
      return Stream.of(new Frame(SiteName.withoutFrames(context), "", "", 0));
    }
    if (whole || context.frames().size() <= SHORT_STACK) {
      return context.frames().stream().limit(Shorten.DEEPEST_STACK);
    }
    Stream<Frame> naming =
        IntStream.range(0, Math.min(SHORT_STACK, path.siteLength()))
            .mapToObj(step -> (Frame) path.step(step));
    return Stream.concat(naming, Stream.of(SHORTENED));
  }

  private static String name(Frame frame) {
    Frame unplaced = new Frame(frame.type(), frame.method(), "", 0);
    return Shorten.middle(StackFrames.full(unplaced), Shorten.LONGEST_FRAME);
  }

  /** The file's name; true if it is the one that the class's name suggests. */
  private static Object source(Frame frame) {
    Matcher outerClass = OUTER_CLASS.matcher(name(frame));
    return outerClass.find() && frame.sourceFile().equals(outerClass.group(1) + ".java")
        ? true
        : Shorten.middle(frame.sourceFile(), Shorten.LONGEST_FRAME);
  }

  /** Findings call a lambda by the method that it is written in. */
  private static String alias(Frame frame) {
    return StackFrames.sourceMethod(frame).equals(frame.method())
        ? ""
        : Shorten.middle(StackFrames.located(frame), Shorten.LONGEST_FRAME);
  }
}
