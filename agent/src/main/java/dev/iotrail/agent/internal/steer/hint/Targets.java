package dev.iotrail.agent.internal.steer.hint;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.event.BorrowedDescriptor;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.MappedSpan;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.MountTable;
import dev.iotrail.agent.internal.kernel.OpenMode;
import dev.iotrail.agent.internal.kernel.PageCache;
import dev.iotrail.agent.internal.kernel.ProcFile;
import dev.iotrail.agent.internal.kernel.Stat;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import java.io.FileDescriptor;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Makes the targets of hints, for the files on which hints do their job and no harm. */
public final class Targets {
  /** Dropping a page of the first three would swap it, and the last keeps a cache of its own. */
  private static final Set<String> IGNORE_HINTS =
      Set.of("tmpfs", "devtmpfs", "ramfs", "hugetlbfs", "zfs");

  /** Linux's default read-ahead, which it takes in one hint from any device. */
  private static final int FEWEST_BLOCKS_PER_FETCH = 32;

  private static final int NO_HINTS = 0;
  private static final int TEXT_BYTES = 4096;

  private final HintCounts counts;
  private final boolean kernelPagesOut = PageCache.canPageOut();
  private final long user =
      ProcFile.field(ProcFile.read("/proc/self/status", TEXT_BYTES), "\nUid:");
  private final Map<Long, Integer> blocksPerFetchByDevice = new ConcurrentHashMap<>();
  private final Set<String> causes = ConcurrentHashMap.newKeySet();
  private final Queue<String> notices = new ConcurrentLinkedQueue<>();

  public Targets(HintCounts counts) {
    this.counts = counts;
  }

  /** Null unless the event is on a descriptor that takes hints. */
  public @Nullable HintTarget of(FileEvent event, OpenMode known) {
    FileDescriptor fd = event.descriptor;
    BorrowedDescriptor descriptor = fd == null ? event.borrowed : new JdkDescriptor(fd);
    OpenMode mode =
        fd != null && known.adopted() ? PageCache.openMode(SystemCalls.number(fd)) : known;
    if (descriptor == null || mode == null || mode.direct()) {
      return null;
    }
    int blocks = blocksPerFetch(event.file);
    return blocks == NO_HINTS
        ? null
        : new DescriptorTarget(descriptor, event.file.identity(), blocks, counts);
  }

  /** Null for a mapping that takes no hints. */
  public @Nullable HintTarget of(MappedSpan span, NamedFile file) {
    int blocks = blocksPerFetch(file);
    return blocks == NO_HINTS
        ? null
        : new MappingTarget(span, file.identity().inode(), pagesOut(file), blocks, counts);
  }

  /** The next thing to tell the user, who hears of each cause once; or null. */
  public @Nullable String nextNotice() {
    return notices.poll();
  }

  private boolean pagesOut(NamedFile file) {
    if (!kernelPagesOut) {
      notice("kernel", "mapped pages are not dropped, because this kernel has no MADV_PAGEOUT");
      return false;
    }
    // For anyone else, Linux calls every page resident and drops none.
    boolean allowed = user == 0 || Stat.isOwnedOrWritable(FileName.of(file.path()), user);
    if (!allowed) {
      notice(
          "owner",
          "mapped pages of "
              + file.path()
              + " are not dropped, because this user neither owns nor may write it");
    }
    return allowed;
  }

  private int blocksPerFetch(NamedFile file) {
    long device = file.identity().device();
    Integer known = blocksPerFetchByDevice.get(device);
    if (known == null) {
      String type = new MountTable(ProcFile.readAll("/proc/self/mounts")).typeOf(file.path());
      // A FUSE mount may go round the page cache, and a hint would then fill it for nothing.
      boolean ignored = IGNORE_HINTS.contains(type) || type.startsWith("fuse");
      if (ignored) {
        notice(
            "file system",
            file.path() + " is left alone, with all else on " + type + ", where hints do not work");
      }
      known = ignored ? NO_HINTS : largestFetch(device);
      blocksPerFetchByDevice.put(device, known);
    }
    return known;
  }

  /** Linux takes as much in one hint as the device takes in one request. */
  private static int largestFetch(long device) {
    long major = (device >>> 8 & 0xfff) | (device >>> 32 & ~0xfffL);
    long minor = (device & 0xff) | (device >>> 12 & 0xffffff00L);
    String disk = "/sys/dev/block/" + major + ":" + minor;
    long kibibytes = 0;
    for (String queue : List.of(disk + "/queue", disk + "/../queue")) {
      byte[] limit = ProcFile.read(queue + "/max_sectors_kb", TEXT_BYTES);
      kibibytes = Math.max(kibibytes, ProcFile.field(limit, ""));
    }
    return (int) Math.max(FEWEST_BLOCKS_PER_FETCH, Blocks.at(kibibytes << 10));
  }

  private void notice(String cause, String text) {
    if (causes.add(cause)) {
      notices.add(text);
    }
  }
}
