package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.sites.CallPath;
import dev.iotrail.analysis.internal.sites.PathNames;
import dev.iotrail.analysis.internal.sites.SiteNames;
import dev.iotrail.analysis.internal.timeline.Timeline;
import dev.iotrail.analysis.internal.unseen.SeenIo;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.List;

/** What a trace's events add up to, by context and by file. */
public final class Profile {
  private final ProfileTable<ContextProfile> contexts;
  private final FileTable files;
  private final SeenIo seen;
  private final List<CallPath> paths;
  private final CallTotals total = new CallTotals();
  private final TraceFacts facts;
  private final TraceTimes clock;
  private final List<ThreadProfile> threads;
  private final List<IoEvent> slowest;
  private final Timeline timeline;
  private final RunTime run;
  private final PathNames names;
  private final boolean keyed;
  private final boolean hasReferences;

  Profile(Profiler gathered, BlockStream stream) {
    this.hasReferences = stream.references() > 0;
    this.contexts = gathered.contexts;
    this.files = gathered.files;
    this.seen = gathered.seen;
    this.threads = gathered.threads.profiles();
    this.slowest = gathered.slowest.calls();
    this.timeline = gathered.timeline;
    this.paths =
        SiteNames.paths(contexts.profiles().stream().map(ContextProfile::context).toList());
    this.facts = stream.facts();
    this.clock = gathered.clock;
    this.run = RunTime.of(facts, clock, timeline);
    this.keyed = stream.keyed();
    files.finish();
    contexts.profiles().forEach(context -> context.regroupFiles(files));
    files.rows().forEach(file -> total.addAll(file.usage()));
    names = new PathNames(files.rows().stream().map(FileProfile::path).toList());
  }

  public List<ContextProfile> contexts() {
    return contexts.profiles();
  }

  public List<FileProfile> files() {
    return files.rows();
  }

  /** The place in {@link #contexts()} of the context with this id in the trace. */
  int contextIndex(int id) {
    return contexts.indexOf(id);
  }

  /** The place in {@link #files()} of the file with this id in the trace. */
  int fileIndex(int id) {
    return files.rowIndexOf(id);
  }

  /** More than {@link #contexts()} holds if the last of those stands for many. */
  public int contextCount() {
    return contexts.distinct();
  }

  /** The files that were used. Several may share a path, and so a row of {@link #files()}. */
  public int fileCount() {
    return files.files();
  }

  /** The paths that were only asked about, such as folders and what does not exist. */
  public long examinedPaths() {
    return files().stream().filter(file -> file.files() == 0).count();
  }

  boolean isOverfull() {
    return Math.max(contextCount(), fileCount()) > ProfileTable.LIMIT;
  }

  SeenIo seen() {
    return seen;
  }

  public CallPath path(ContextProfile context) {
    return paths.get(context.index());
  }

  public ContextProfile contextOf(IoEvent event) {
    return contexts().get(contextIndex(event.context().id()));
  }

  public List<ThreadProfile> threads() {
    return threads;
  }

  /** The longest single calls, the longest first. */
  public List<IoEvent> slowest() {
    return slowest;
  }

  public Timeline timeline() {
    return timeline;
  }

  public RunTime run() {
    return run;
  }

  public PathNames names() {
    return names;
  }

  /** Whether its calls have durations. */
  public boolean timed() {
    return total.nanos() > 0;
  }

  /** Whether the trace says which blocks its calls used. The findings that need that ask here. */
  public boolean hasOffsets() {
    return hasReferences;
  }

  public boolean hasJniReads() {
    return contexts().stream().anyMatch(each -> each.isJniCall() && each.usage().reads() > 0);
  }

  public CallTotals total() {
    return total;
  }

  public TraceFacts facts() {
    return facts;
  }

  public TraceTimes clock() {
    return clock;
  }

  /** Whether the trace has keys in place of bytes. */
  public boolean keyed() {
    return keyed;
  }
}
