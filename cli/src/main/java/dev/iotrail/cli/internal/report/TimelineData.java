package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.timeline.Activity;
import dev.iotrail.analysis.internal.timeline.ActivityTimes;
import dev.iotrail.analysis.internal.timeline.Timeline;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.trace.internal.IoEvent;
import java.util.Collection;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The timeline's series, and the slowest calls of the trace and of each interval. */
final class TimelineData {
  private static final int THREAD_WIDTH = 150;

  private TimelineData() {}

  static JsonObject of(ProfiledTrace trace) {
    Profile profile = trace.profile();
    Timeline timeline = profile.timeline();
    Collection<ActivityTimes> activities = timeline.activities().values();
    Stream<IoEvent> slow =
        Stream.concat(
            profile.slowest().stream(),
            activities.stream().flatMap(activity -> activity.longestCalls().stream()));
    return new JsonObject()
        // A recording's clock starts with the run. Another tool's may have started in 1970.
        .put("start_ns", trace.stream().recorded() ? timeline.originNanos() : 0)
        .put("intervals", timeline.intervals())
        .put("interval_ns", timeline.intervalNanos())
        .put("activities", timeline.activities().keySet().stream().map(Activity::name))
        .put("cells", CellData.of(activities.stream().map(ActivityTimes::series).toList(), 0))
        .put(
            "busy",
            activities.stream()
                .map(each -> IntStream.range(0, timeline.intervals()).mapToLong(each::busyNanos)))
        .put("slowest", slow.distinct().map(call -> call(call, profile)));
  }

  private static JsonObject call(IoEvent call, Profile profile) {
    return new JsonObject()
        .put("after_ns", call.timeNanos() - profile.timeline().originNanos())
        .put("duration_ns", call.durationNanos())
        .put("op", Operations.label(call.op()))
        .put("file", Shorten.path(call.file().path(), Shorten.LONGEST_PATH))
        .put("length", Operations.movesBytes(call.op()) && !profile.keyed() ? call.length() : 0)
        .put("device", Math.max(0, call.deviceBytes()))
        .put("thread", Shorten.middle(call.thread().name(), THREAD_WIDTH))
        .put("context", profile.contextOf(call).index());
  }
}
