package dev.iotrail.analysis.internal.sites;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The few frames of a context that name it. */
public final class SiteName {
  private static final String CALLED_BY = " < ";
  private static final int MOST_BRIEF_FRAMES = 4;
  private static final int MOST_FRAMES_IN_WORDS = 3;
  private static final int LEAST_FRAME_WIDTH = 16;

  private static final Pattern CPP_CLASS = Pattern.compile("(?<![^ ])[^ :]+::");

  private final Context context;

  /** Places in the context's frames: the first outside the JDK, then others by falling worth. */
  private final List<Integer> places;

  SiteName(Context context, List<Integer> places) {
    this.context = context;
    this.places = places;
  }

  public Context context() {
    return context;
  }

  /** The methods that it names beyond the first {@code skipped} of its frames. */
  public List<String> callers(int skipped) {
    return places.stream()
        .sorted()
        .skip(skipped)
        .map(place -> context.frames().get(place))
        .map(frame -> frame.type() + "." + StackFrames.sourceMethod(frame))
        .toList();
  }

  /** The same name with the frame at this place, which then is the last to be left out. */
  public SiteName with(int place) {
    List<Integer> more = new ArrayList<>(places);
    more.add(Math.min(2, more.size()), place);
    return new SiteName(context, more.stream().distinct().toList());
  }

  /** As in {@code FileNio.read:60 < Shop.audit:80}, in at most {@code width} characters. */
  public String brief(int width) {
    String thread = StackFrames.nativeThread(context).map(name -> " on " + name).orElse("");
    return thread.length() > width / 3 || context.frames().size() == 1
        ? frames(width)
        : frames(width - thread.length()) + thread;
  }

  private String frames(int width) {
    if (places.isEmpty()) {
      return withoutFrames(context);
    }
    int count = Math.min(MOST_BRIEF_FRAMES, places.size());
    while (count > 2 && chain(count).length() > width) {
      count--;
    }
    String text = chain(count);
    // A C++ function does without its class, the innermost first, rather than lose its own name.
    while (text.length() > width && CPP_CLASS.matcher(text).find()) {
      text = CPP_CLASS.matcher(text).replaceFirst("");
    }
    String first = label(places.get(0), StackFrames::brief);
    int room = width - (text.length() - first.length());
    if (text.length() > width && text.startsWith(first) && room >= LEAST_FRAME_WIDTH) {
      String withoutOuterClass = first.replaceFirst("^[^.]*\\$(?=\\p{L})", "");
      return Shorten.middle(withoutOuterClass, room) + text.substring(first.length());
    }
    return Shorten.middle(text, width);
  }

  /** The frame to look at first, as in {@code Shop.audit(Shop.java:80)}. */
  public String outermost() {
    return places.isEmpty() ? withoutFrames(context) : inWordsOrder().get(0);
  }

  /** What leads from there to the I/O, as in {@code , through FileNio.read(FileNio.java:60)}. */
  public String through() {
    List<String> frames = inWordsOrder();
    String way =
        frames.size() < 2
            ? ""
            : ", through " + String.join(" and ", frames.subList(1, frames.size()));
    return way
        + StackFrames.nativeThread(context).map(name -> ", on the thread " + name).orElse("");
  }

  /** The name of a context of which the trace has only the signature, or nothing. */
  public static String withoutFrames(Context context) {
    return context.signature() == 0 ? "(no call stack)" : "context " + hex(context.signature());
  }

  public static String hex(long signature) {
    return HexFormat.of().toHexDigits(signature);
  }

  private List<String> inWordsOrder() {
    return places.stream()
        .limit(MOST_FRAMES_IN_WORDS)
        .sorted(Comparator.reverseOrder())
        .map(place -> label(place, StackFrames::located))
        .distinct()
        .toList();
  }

  /** The best {@code count} frames, innermost first. A frame of the JDK below them goes last. */
  private String chain(int count) {
    int first = places.get(0);
    List<Integer> shown = places.stream().limit(count).sorted().toList();
    return shown.stream()
            .filter(place -> place >= first)
            .map(place -> label(place, StackFrames::brief))
            .collect(Collectors.joining(CALLED_BY))
        + (shown.get(0) < first ? ", via " + label(shown.get(0), StackFrames::brief) : "");
  }

  private String label(int place, Function<Frame, String> style) {
    return Shorten.middle(style.apply(context.frames().get(place)), Shorten.LONGEST_FRAME);
  }
}
