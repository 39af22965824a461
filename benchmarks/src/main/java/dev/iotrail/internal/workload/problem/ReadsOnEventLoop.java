package dev.iotrail.internal.workload.problem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** A page that is read on a thread named as Netty names its loops, or on a worker. */
final class ReadsOnEventLoop implements Problem {
  @Override
  public void prepare(Path folder, int scale) throws IOException {
    Files.write(folder.resolve("page"), TestFiles.noise(3000));
  }

  @Override
  public long faulty(Path folder, int scale) throws Exception {
    return on("nioEventLoopGroup-2-1", () -> Files.readAllBytes(folder.resolve("page")));
  }

  @Override
  public long fixed(Path folder, int scale) throws Exception {
    return on("defaultEventExecutorGroup-3-1", () -> Files.readAllBytes(folder.resolve("page")));
  }

  private static long on(String thread, Callable<byte[]> handler) throws Exception {
    FutureTask<byte[]> response = new FutureTask<>(handler);
    new Thread(response, thread).start();
    return response.get().length;
  }
}
