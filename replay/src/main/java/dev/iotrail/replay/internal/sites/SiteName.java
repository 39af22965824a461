package dev.iotrail.replay.internal.sites;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The few frames of a context that name it. */
public final class SiteName {
  private final Context context;
  private final int[] places;
  private final int essential;

  /** Takes places in the context's frames, of which the first {@code essential} always show. */
  SiteName(Context context, int[] places, int essential) {
    this.context = context;
    this.places = places;
    this.essential = essential;
  }

  public Context context() {
    return context;
  }

  /** As in {@code FileNio.read:60 < Shop.audit:80}, in at most {@code width} characters. */
  public String brief(int width) {
    int further = places.length - essential;
    String text = join(further, Frames::brief, " < ");
    while (text.length() > width && further > 1) {
      text = join(--further, Frames::brief, " < ");
    }
    return Shorten.middle(text, width);
  }

  /** As in {@code FileNio.read(FileNio.java:60), called from Shop.audit(Shop.java:80)}. */
  public String inWords() {
    return join(Math.min(2, places.length - essential), Frames::located, ", called from ");
  }

  /** Only the frame that says most. */
  public String lastInWords() {
    return places.length == 0 ? inWords() : label(places[places.length - 1], Frames::located);
  }

  /** Whether {@link #inWords} is a clause, which a sentence must close with a comma. */
  public boolean namesCaller() {
    return places.length > 1;
  }

  /** Joins the essential frames and the last {@code further} ones, which narrow it down most. */
  private String join(int further, Function<Frame, String> style, String separator) {
    if (context.frames().isEmpty()) {
      return withoutFrames(context);
    }
    return IntStream.concat(
            Arrays.stream(places, 0, essential),
            Arrays.stream(places, places.length - further, places.length))
        .sorted()
        .mapToObj(place -> label(place, style))
        .collect(Collectors.joining(separator));
  }

  private String label(int place, Function<Frame, String> style) {
    return Shorten.middle(style.apply(context.frames().get(place)), Shorten.LONGEST_FRAME);
  }

  /** The name of a context of which the trace has only the signature, or nothing. */
  public static String withoutFrames(Context context) {
    return context.signature() == 0 ? "(no call stack)" : "context " + hex(context.signature());
  }

  public static String hex(long signature) {
    return HexFormat.of().toHexDigits(signature);
  }
}
