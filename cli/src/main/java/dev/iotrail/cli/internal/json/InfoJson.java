package dev.iotrail.cli.internal.json;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.findings.FileSet;
import dev.iotrail.analysis.internal.profile.CallSite;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.profile.ThreadProfile;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.SiteNames;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.internal.RunFacts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All figures of one trace as one line of JSON. Lists are ranked by bytes. */
public final class InfoJson {
  private static final int NAME_WIDTH = 200;
  private static final int THREADS = 1000;
  private static final int CURVE_STEPS = 1000;

  /** Stacks are long, so only this many contexts come with theirs. */
  private static final int STACKS = 1000;

  private InfoJson() {}

  public static void print(Diagnosis diagnosis, Writer out) throws IOException {
    DiagnosisJson.overview(diagnosis, CURVE_STEPS)
        .put(
            "recordings",
            diagnosis.profile().facts().recordings().stream().map(InfoJson::recording))
        .put("class_loading", ClassLoadingJson.of(diagnosis.profile().facts()))
        .put("by_call_site", sites(diagnosis.sites()))
        .put("by_context", contexts(diagnosis))
        .put("by_file", files(diagnosis))
        .put("by_thread", threads(diagnosis.profile()))
        .put("slowest", slowest(diagnosis.profile()))
        .write(out, UnaryOperator.identity());
    out.write('\n');
  }

  private static JsonObject recording(RunFacts run) {
    JsonObject fields = new JsonObject().put("process", run.process());
    run.properties().forEach(fields::put);
    return fields;
  }

  private static Stream<JsonObject> sites(List<CallSite> all) {
    return Ranking.top(all, all.size(), site -> site.usage().bytes()).stream().map(InfoJson::site);
  }

  public static JsonObject site(CallSite site) {
    JsonObject fields = new JsonObject().put("name", site.label(NAME_WIDTH));
    return DiagnosisJson.usage(fields.put("contexts", site.contexts().size()), site.usage());
  }

  private static Stream<JsonObject> contexts(Diagnosis diagnosis) {
    List<ContextProfile> all = diagnosis.profile().contexts();
    List<ContextProfile> ranked = Ranking.top(all, all.size(), each -> each.usage().bytes());
    List<String> names =
        SiteNames.of(ranked.stream().map(ContextProfile::context).toList(), NAME_WIDTH);
    return IntStream.range(0, ranked.size())
        .mapToObj(
            i ->
                context(ranked.get(i), names.get(i), diagnosis, Integer.MAX_VALUE)
                    .put(
                        "stack", i < STACKS ? DiagnosisJson.stack(ranked.get(i).context()) : null));
  }

  /** One context's figures, without its stack. */
  public static JsonObject context(
      ContextProfile context, String name, Diagnosis diagnosis, int pathWidth) {
    FileSet files = FileSet.of(List.of(context), diagnosis.profile());
    JsonObject fields =
        new JsonObject()
            .put("name", name)
            .put("context", SiteName.hex(context.context().signature()))
            .put("thread", Shorten.middle(context.threadName(), NAME_WIDTH))
            .put("several_threads", context.severalThreads())
            .put("file", Shorten.path(files.busiest(), pathWidth))
            .put("files", files.files());
    return DiagnosisJson.blocks(
        DiagnosisJson.usage(fields, context.usage()), diagnosis.reuse().of(context));
  }

  public static JsonObject file(FileProfile file, Diagnosis diagnosis) {
    JsonObject fields =
        DiagnosisJson.usage(
            new JsonObject().put("path", file.path()).put("files", file.files()), file.usage());
    return DiagnosisJson.blocks(fields, diagnosis.reuse().of(file));
  }

  private static Stream<JsonObject> files(Diagnosis diagnosis) {
    Profile profile = diagnosis.profile();
    return Ranking.top(profile.files(), profile.files().size(), file -> file.usage().bytes())
        .stream()
        .map(file -> file(file, diagnosis));
  }

  private static Stream<JsonObject> threads(Profile profile) {
    List<ThreadProfile> byBytes =
        Ranking.top(profile.threads(), Integer.MAX_VALUE, each -> each.usage().bytes());
    return Ranking.top(byBytes, THREADS, each -> each.usage().nanos()).stream()
        .map(
            thread ->
                DiagnosisJson.usage(
                    new JsonObject().put("name", thread.name()).put("process", thread.process()),
                    thread.usage()));
  }

  public static Stream<JsonObject> slowest(Profile profile) {
    return profile.slowest().stream()
        .map(
            call ->
                new JsonObject()
                    .put("time_ns", call.timeNanos())
                    .put("duration_ns", call.durationNanos())
                    .put("op", Operations.label(call.op()))
                    .put("file", Shorten.path(call.file().path(), Shorten.LONGEST_PATH))
                    .put("offset", call.offset())
                    .put("length", call.length())
                    .put(
                        "device_bytes",
                        call.deviceBytes() == TraceEvent.UNKNOWN ? null : call.deviceBytes())
                    .put("thread", Shorten.middle(call.thread().name(), NAME_WIDTH))
                    .put(
                        "call_site",
                        profile.path(profile.contextOf(call)).name(IntList.of()).brief(NAME_WIDTH))
                    .put("context", SiteName.hex(call.context().signature())));
  }
}
