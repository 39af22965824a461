package dev.iotrail.replay.internal.stream;

import dev.iotrail.policies.internal.ReferenceNames;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceFile;
import java.util.List;

/**
 * What a stream's numbers stand for. Each list is in the order of first reference.
 *
 * @param files each under the path that it had at its first reference
 * @param processes process ids
 */
public record Legend(List<TraceFile> files, List<Context> contexts, List<Long> processes)
    implements ReferenceNames {
  @Override
  public String file(int file) {
    return files.get(file).path();
  }

  @Override
  public String process(int process) {
    return processes.get(process).toString();
  }
}
