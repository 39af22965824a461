package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.sites.CallPath;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.trace.Frame;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Names frames by what stays the same when a program is edited, rebuilt and run again. */
public final class StableFrames {
  /** What proxy libraries add to a class's name, and the numbers that compilers count out. */
  private static final Pattern GENERATED =
      Pattern.compile(
          "(?<=\\$\\$).+|(?<=\\$MockitoMock\\$|\\$ByteBuddy\\$|\\$HibernateProxy\\$).+"
              + "|(?<=\\$|\\$Proxy|Accessor|^jdk\\.proxy)\\d+");

  private final Map<Frame, String> known = new HashMap<>();

  /** The class and the method in whose source the frame is, without its line. */
  public String method(Frame frame) {
    return known.computeIfAbsent(
        frame,
        each ->
            GENERATED.matcher(each.type()).replaceAll("") + "." + StackFrames.sourceMethod(each));
  }

  /** The same for a step of a path. A stack without frames has only its signature. */
  String step(CallPath path, int step) {
    if (path.step(step) instanceof Frame frame) {
      return method(frame);
    }
    return path.length() == 0 ? SiteName.hex(path.context().signature()) : "";
  }

  /** Equal for the stacks of both traces whose line of code is in one method. */
  List<String> site(CallPath path) {
    return IntStream.range(0, Math.max(1, path.lineLength()))
        .mapToObj(step -> step(path, step))
        .toList();
  }
}
