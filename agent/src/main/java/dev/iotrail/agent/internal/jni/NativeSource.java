package dev.iotrail.agent.internal.jni;

import static dev.iotrail.agent.internal.jni.NativeLibrary.WANT_DEVICE_BYTES;
import static dev.iotrail.agent.internal.jni.NativeLibrary.WANT_EVENTS;
import static dev.iotrail.agent.internal.jni.NativeLibrary.WANT_NO_LOSS;
import static dev.iotrail.agent.internal.jni.NativeLibrary.WANT_READS;
import static dev.iotrail.agent.internal.jni.NativeLibrary.WANT_SLOW_READS_AT_ONCE;
import static dev.iotrail.agent.internal.jni.NativeLibrary.WANT_STACKS;

import dev.iotrail.agent.internal.descriptor.WatchedFiles;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.Needs;
import dev.iotrail.agent.internal.event.QueuedSource;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.mapped.WatchedMappings;
import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.thread.AgentThread;
import dev.iotrail.agent.internal.thread.OwnIo;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The file calls of JNI libraries, from the hooking of their imports to the last event. The hooks
 * are in {@code src/main/c}, and only put records in a ring.
 */
public final class NativeSource implements QueuedSource {
  private static final long SHORTEST_NAP_NANOS = 2_000_000;
  private static final long LONGEST_NAP_NANOS = 50_000_000;
  private static final long REFRESH_NANOS = 1_000_000_000L;
  private static final int MOST_ROUNDS = 16;

  private final EventDispatcher events;
  private final RingReader reader;
  private final boolean lossless;
  private volatile boolean stopped;

  private NativeSource(EventDispatcher events, RingReader reader, boolean lossless) {
    this.events = events;
    this.reader = reader;
    this.lossless = lossless;
  }

  /**
   * Loads the agent's library from its jar, through a private folder, and hooks the others.
   *
   * @param lossless whether a library's call waits when the ring is full
   */
  public static NativeSource start(
      File jar,
      Path folder,
      EventDispatcher events,
      WatchedFiles files,
      @Nullable WatchedMappings mappings,
      boolean lossless)
      throws AgentFailure {
    LibraryLoader.load(jar, folder);
    NativeRing ring;
    try {
      ring =
          new NativeRing(
              NativeLibrary.prepare(events.contexts.vmLayout(), events.contexts.rawDepth()));
    } catch (IllegalStateException e) {
      throw new AgentFailure(Messages.NO_NATIVE, e.getMessage() + "; use 'record --native'");
    }
    NativeEvents translator = new NativeEvents(events, files, mappings);
    files.listen(translator.descriptors);
    NativeSource source =
        new NativeSource(events, new RingReader(ring, translator, events), lossless);
    AgentThread.start("iotrail-native", source::drainUntilStopped);
    events.setQueuedSource(source);
    source.needsChanged();
    byte[] jdk = FileName.bytesOf(System.getProperty("java.home") + "/lib/");
    NativeLibrary.hook(Arrays.copyOf(jdk, jdk.length + 1));
    return source;
  }

  /** Has the hooks only pass their calls on, and sends the last events. */
  public void stop() {
    synchronized (this) {
      if (stopped) {
        return;
      }
      stopped = true;
      NativeLibrary.wish(0);
    }
    NativeLibrary.wake();
    reader.catchUp();
  }

  /** As {@link #catchUp}, for the agent's own threads. */
  public void sendWaiting() {
    // More arrive meanwhile, though fewer each time.
    for (int round = 0; round < MOST_ROUNDS && !stopped && reader.hasRecords(); round++) {
      reader.catchUp();
    }
  }

  /** Takes the hooks out. It waits for a library that is being loaded. */
  public void uninstall() {
    NativeLibrary.unhook();
  }

  @Override
  public void catchUp() {
    // Steering alone can do without the order, and would have this thread give the hints.
    if (reader.hasRecords()
        && (events.needs.everyDetail() || !events.needs.steers())
        && !stopped
        && OwnIo.depth()[0] <= 0) {
      try {
        reader.catchUp();
      } catch (OutOfMemoryError e) {
        events.unreported[0]++;
      }
    }
  }

  @Override
  public boolean isLagging() {
    return stopped || reader.isLagging();
  }

  @Override
  public void forget(int descriptor) {
    NativeLibrary.forget(descriptor);
  }

  @Override
  public void deviceWasCharged() {
    NativeLibrary.deviceWasCharged();
  }

  @Override
  public synchronized void needsChanged() {
    Needs needs = events.needs;
    // A cache has no bytes for a library's reads, which would only take its room.
    boolean reads = needs.everyDetail() || !needs.answersReads();
    int wishes =
        WANT_EVENTS
            | (reads ? WANT_READS : 0)
            | (needs.contexts() ? WANT_STACKS : 0)
            | (needs.everyDetail() ? WANT_DEVICE_BYTES : 0)
            | (lossless || needs.answersReads() ? WANT_NO_LOSS : 0)
            | (needs.steers() ? WANT_SLOW_READS_AT_ONCE : 0);
    if (!stopped) {
      NativeLibrary.wish(wishes);
    }
  }

  private void drainUntilStopped() {
    long nap = SHORTEST_NAP_NANOS;
    long nextRefresh = System.nanoTime() + REFRESH_NANOS;
    while (!stopped) {
      try {
        boolean due = System.nanoTime() - nextRefresh >= 0;
        if (due) {
          NativeLibrary.refresh();
          nextRefresh = System.nanoTime() + REFRESH_NANOS;
        }
        boolean busy = reader.hasRecords();
        if (due || busy) {
          reader.tryBatch(due);
          reader.catchUp();
        }
        nap = busy ? SHORTEST_NAP_NANOS : Math.min(2 * nap, LONGEST_NAP_NANOS);
      } catch (OutOfMemoryError e) {
        // The host is short of heap, and may recover.
      }
      NativeLibrary.await(nap);
    }
  }
}
