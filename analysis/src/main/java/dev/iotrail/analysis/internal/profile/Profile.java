package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.sites.CallPath;
import dev.iotrail.analysis.internal.sites.SiteNames;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.List;

/** What a trace's events add up to, by context and by file. */
public final class Profile {
  private final ProfileTable<ContextProfile> contexts;
  private final ProfileTable<FileProfile> files;
  private final List<CallPath> paths;
  private final CallTotals total = new CallTotals();
  private final TraceFacts facts;
  private final TraceTimes clock;
  private final boolean keyed;

  Profile(
      ProfileTable<ContextProfile> contexts,
      ProfileTable<FileProfile> files,
      TraceFacts facts,
      TraceTimes clock,
      boolean keyed) {
    this.contexts = contexts;
    this.files = files;
    this.paths =
        SiteNames.paths(contexts.profiles().stream().map(ContextProfile::context).toList());
    this.facts = facts;
    this.clock = clock;
    this.keyed = keyed;
    files.profiles().forEach(file -> total.addAll(file.usage()));
  }

  public List<ContextProfile> contexts() {
    return contexts.profiles();
  }

  public List<FileProfile> files() {
    return files.profiles();
  }

  /** The place in {@link #contexts()} of the context with this id in the trace. */
  int contextIndex(int id) {
    return contexts.indexOf(id);
  }

  /** The place in {@link #files()} of the file with this id in the trace. */
  int fileIndex(int id) {
    return files.indexOf(id);
  }

  /** More than {@link #contexts()} holds if the last of those stands for many. */
  public int contextCount() {
    return contexts.distinct();
  }

  /** More than {@link #files()} holds if the last of those stands for many. */
  public int fileCount() {
    return files.distinct();
  }

  public CallPath path(ContextProfile context) {
    return paths.get(context.index());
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
