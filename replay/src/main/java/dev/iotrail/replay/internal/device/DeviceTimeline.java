package dev.iotrail.replay.internal.device;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * One application and one device that serves a request at a time, in order. Adjacent blocks of a
 * call make one request. The application waits for the blocks that it needs, and the device fetches
 * the others while it computes. Times are in seconds.
 */
public final class DeviceTimeline {
  private static final int NO_FILE = -1;

  private final Device device;
  private final int blockSize;

  /** By block, when its background fetch ends. */
  private double[] arrivals = {};

  private double now;
  private double waitUntil;
  private double busyUntil;
  private double waited;
  private long requests;

  // The request being put together, or the latest one if it has no blocks.
  private final IntArrayList background = new IntArrayList();
  private int file = NO_FILE;
  private long end;
  private long blocks;
  private boolean continuesPrevious;
  private boolean needed;

  public DeviceTimeline(Device device, int blockSize) {
    this.device = device;
    this.blockSize = blockSize;
  }

  /** Starts a read call, once the application has computed for this long in all. */
  public void beginCall(double computed) {
    now = computed + waited;
    waitUntil = now;
  }

  /** Fetches a block that the call waits for. */
  public void fetch(int file, long position) {
    extend(file, position);
    needed = true;
  }

  public void fetchInBackground(int file, long position, int block) {
    extend(file, position);
    background.add(block);
  }

  /** Uses a resident block, which may still be on its way. */
  public void use(int block) {
    if (block < arrivals.length) {
      waitUntil = Math.max(waitUntil, arrivals[block]);
    }
  }

  /** The application supplied the block itself, so an earlier fetch no longer matters. */
  public void written(int block) {
    if (block < arrivals.length) {
      arrivals[block] = 0;
    }
  }

  public void endCall() {
    submit();
    waited += waitUntil - now;
  }

  public long requests() {
    return requests;
  }

  /** How long the application has waited for the device. */
  public double waited() {
    return waited;
  }

  private void extend(int nextFile, long position) {
    boolean adjacent = nextFile == file && position == end;
    if (!adjacent) {
      submit();
    }
    if (blocks == 0) {
      continuesPrevious = adjacent;
    }
    file = nextFile;
    end = position + 1;
    blocks++;
  }

  private void submit() {
    if (blocks == 0) {
      return;
    }
    requests++;
    busyUntil = Math.max(busyUntil, now) + device.seconds(blocks * blockSize, continuesPrevious);
    if (needed) {
      waitUntil = busyUntil;
    }
    for (int i = 0; i < background.size(); i++) {
      int block = background.getInt(i);
      arrivals = DoubleArrays.grow(arrivals, block + 1);
      arrivals[block] = busyUntil;
    }
    background.clear();
    blocks = 0;
    needed = false;
  }
}
