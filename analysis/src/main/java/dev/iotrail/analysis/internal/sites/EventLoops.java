package dev.iotrail.analysis.internal.sites;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises the threads of Netty, Vert.x and Reactor that must never block. */
public final class EventLoops {
  private static final Pattern THREAD =
      Pattern.compile(
          "(?i)(nio|epoll|kqueue|uring|multiThreadIo)EventLoop|vert\\.x-eventloop-|-worker-ELG-"
              + "|^(reactor|webflux)-(http|tcp|udp)-(nio|epoll|kqueue|io_uring)-");

  /** A library may have moved them to another package. */
  private static final List<String> LOOPS =
      List.of(
          ".channel.nio.NioEventLoop", ".channel.epoll.EpollEventLoop",
          ".channel.kqueue.KQueueEventLoop", ".channel.SingleThreadIoEventLoop");

  /** Reactor's own threads, whose names others use too. */
  private static final Pattern REACTOR_THREAD = Pattern.compile("(parallel|single)-\\d+");

  private EventLoops() {}

  public static boolean isLoopThread(String name) {
    return THREAD.matcher(name).find();
  }

  /** Whether the stack shows a loop, whatever its threads are called. */
  public static boolean isLoopStack(Context context, String thread) {
    boolean reactor = REACTOR_THREAD.matcher(thread).matches();
    for (Frame frame : context.frames()) {
      if ((frame.type().endsWith("EventLoop") && LOOPS.stream().anyMatch(frame.type()::endsWith))
          || (reactor && frame.type().startsWith("reactor.core."))) {
        return true;
      }
    }
    return false;
  }
}
