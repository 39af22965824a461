package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.trace.Op;
import org.jspecify.annotations.Nullable;

/** The live cache or its shadow, as the hooks see it. Called on many threads at once. */
public interface FileCache {
  /** False for a shadow, which is only told what the kernel did. */
  boolean holdsBytes();

  /** Whether reads and writes must come with their contexts. */
  boolean usesContexts();

  /** Takes an operation that the kernel carried out on an included file. */
  void observed(Op op, NamedFile file, long offset, long length, @Nullable CallSite context);

  /**
   * Takes a descriptor of a regular file. One that is not included, or not readable, is never
   * served, but may still change a file that another descriptor has cached.
   *
   * @param reader null unless reads are to be served
   */
  CachedFile open(FileStatus status, CachedFile.@Nullable Reader reader);

  /** Has every file checked against the kernel before its next read. */
  void checkAll();

  /** Returns, and forgets, the writable mapping that unmapping this range will end. */
  CachedFile.@Nullable Mapping takeMapping(long address, long length);
}
