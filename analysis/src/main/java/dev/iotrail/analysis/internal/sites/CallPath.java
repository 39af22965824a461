package dev.iotrail.analysis.internal.sites;

import dev.iotrail.analysis.internal.sites.StackFrames.Owner;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A context's frames in the order in which they are worth naming: the first outside the JDK, then
 * the application's, the libraries' and the JDK's, each from the innermost. {@link Wrappers} count
 * as the JDK's.
 */
public final class CallPath {
  private final Context context;
  private final int[] order;
  private final int lineLength;
  private final int siteLength;

  CallPath(Context context, Function<Frame, Owner> ownerOf) {
    this.context = context;
    List<Owner> owners = new ArrayList<>(context.frames().stream().map(ownerOf).toList());
    Wrappers.among(context.frames()).stream().forEach(place -> owners.set(place, Owner.JDK));
    int first = 0;
    while (first < owners.size() && owners.get(first) == Owner.JDK) {
      first++;
    }
    boolean onlyJdk = first == owners.size();
    IntArrayList places = new IntArrayList(owners.size());
    if (onlyJdk) {
      first = firstAbovePlumbing(context.frames());
    }
    if (first < owners.size()) {
      places.add(first);
    }
    boolean throughLibrary = !onlyJdk && owners.get(first) == Owner.LIBRARY;
    boolean hasApplication = owners.contains(Owner.APPLICATION);
    append(owners, Owner.APPLICATION, first, places);
    int application = places.size();
    append(owners, Owner.LIBRARY, first, places);
    int outsideJdk = places.size();
    append(owners, Owner.JDK, first, places);
    this.order = places.toIntArray();
    this.lineLength = Math.min(order.length, throughLibrary && hasApplication ? 2 : 1);
    this.siteLength = hasApplication ? application : onlyJdk ? order.length : outsideJdk;
  }

  public Context context() {
    return context;
  }

  public int length() {
    return order.length;
  }

  /**
   * What paths are compared by at this step: a frame, or past the last one, something that only
   * this context has.
   */
  public Object step(int step) {
    return step < order.length ? context.frames().get(order[step]) : context.signature();
  }

  /**
   * How many steps make the line of code to look at: the first frame outside the JDK and, if that
   * is a library's, the application's call into the library.
   */
  public int lineLength() {
    return lineLength;
  }

  /** How many steps are the application's; where it has none, a library's or else the JDK's. */
  public int siteLength() {
    return siteLength;
  }

  /** Equal for all contexts of one line of code. */
  public List<Object> line() {
    return lineLength < 2 ? List.of(step(0)) : List.of(step(0), step(1));
  }

  /** Equal for all contexts whose line of code is in one method. */
  public List<Object> method() {
    return line().stream()
        .map(
            step ->
                step instanceof Frame frame
                    ? frame.type() + "." + StackFrames.sourceMethod(frame)
                    : step)
        .toList();
  }

  /** The place of the first step among the context's frames. */
  public int firstPlace() {
    return order[0];
  }

  /** The frames from the first step up to the application's call into a library; else none. */
  public List<Frame> intoLibrary() {
    return lineLength < 2 ? List.of() : context.frames().subList(order[0], order[1]);
  }

  /** The name made of the line of code and these steps, of which the last says most. */
  public SiteName name(IntList forks) {
    List<Integer> callers = new ArrayList<>();
    int within = -1;
    for (int step : forks.toIntArray()) {
      if (step >= lineLength && step < siteLength) {
        callers.add(0, order[step]);
      } else if (step >= siteLength && step < order.length) {
        within = order[step];
      }
    }
    if (lineLength == 2) {
      callers.add(Math.min(1, callers.size()), order[1]);
    }
    if (within >= 0) {
      callers.add(Math.min(1, callers.size()), within);
    }
    if (order.length > 0) {
      callers.add(0, order[0]);
    }
    return new SiteName(context, callers);
  }

  private static void append(List<Owner> owners, Owner wanted, int except, IntList places) {
    for (int place = 0; place < owners.size(); place++) {
      if (place != except && owners.get(place) == wanted) {
        places.add(place);
      }
    }
  }

  /** In a stack that never leaves the JDK, the first frame that says why the I/O was done. */
  private static int firstAbovePlumbing(List<Frame> frames) {
    for (int place = 0; place < frames.size(); place++) {
      String type = frames.get(place).type();
      if (!type.startsWith("java.io.")
          && !type.startsWith("java.nio.")
          && !type.startsWith("sun.nio.")) {
        return place;
      }
    }
    return 0;
  }
}
