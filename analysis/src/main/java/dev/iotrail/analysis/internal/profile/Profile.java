package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.sites.CallPath;
import dev.iotrail.analysis.internal.sites.SiteNames;
import dev.iotrail.analysis.internal.unseen.SeenIo;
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
  private final boolean keyed;

  Profile(
      ProfileTable<ContextProfile> contexts,
      FileTable files,
      SeenIo seen,
      TraceFacts facts,
      TraceTimes clock,
      boolean keyed) {
    this.contexts = contexts;
    this.files = files;
    this.seen = seen;
    this.paths =
        SiteNames.paths(contexts.profiles().stream().map(ContextProfile::context).toList());
    this.facts = facts;
    this.clock = clock;
    this.keyed = keyed;
    files.finish();
    contexts.profiles().forEach(context -> context.regroupFiles(files));
    files.rows().forEach(file -> total.addAll(file.usage()));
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
