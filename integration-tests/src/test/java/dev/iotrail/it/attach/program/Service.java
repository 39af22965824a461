package dev.iotrail.it.attach.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.it.host.program.Meddler;
import dev.iotrail.it.host.program.Reads;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;

/** A child program that is already at work when the agent arrives, and answers one line each. */
public final class Service {
  private Service() {}

  public static void main(String[] args) throws Exception {
    RandomAccessFile early = new RandomAccessFile("early.bin", "rw");
    early.write(new byte[1000]);
    early.seek(700);
    FileOutputStream log = new FileOutputStream("log.txt", true);
    log.write(new byte[33]);
    FileChannel moved = FileChannel.open(Files.write(Path.of("before.bin"), new byte[500]));
    moved.position(123);
    Files.move(Path.of("before.bin"), Path.of("moved.bin"));

    System.out.println("ready");
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String answer = "ok";
      switch (line) {
        case "use-open-files" -> {
          early.read(new byte[10]);
          log.write(new byte[5]);
          moved.read(ByteBuffer.allocate(7));
        }
        case "read" -> Reads.make(50);
        case "read-a-lot" -> Reads.make(100_000);
        case "keep-reading" -> keepReading();
        case "release" -> answer = Integer.toString(Runtime.version().feature());
        case "threads" -> answer = agentThreads();
        case "footprint" -> answer = footprint();
        default -> throw new IllegalArgumentException(line);
      }
      System.out.println(answer);
    }
  }

  /** Each read's length follows from its offset, so a trace shows whether its offsets are true. */
  public static int lengthAt(long offset) {
    return 1 + (int) (offset * 7 % 13);
  }

  private static void keepReading() throws IOException {
    RandomAccessFile file = new RandomAccessFile(Reads.FILE, "r");
    FutureTask<Void> loop =
        new FutureTask<>(
            () -> {
              byte[] bytes = new byte[16];
              for (int offset = 0; ; offset += file.read(bytes, 0, lengthAt(offset))) {
                if (offset > Reads.SIZE - bytes.length) {
                  offset = 0;
                  file.seek(0);
                }
              }
            });
    Thread thread = new Thread(loop);
    thread.setDaemon(true);
    thread.start();
  }

  private static String agentThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .map(Thread::getName)
        .filter(name -> name.contains("iotrail"))
        .sorted()
        .toList()
        .toString();
  }

  /** All that must be as it was once the agent has gone. */
  private static String footprint() throws Exception {
    System.gc();
    Set<String> threads = new TreeSet<>();
    Thread.getAllStackTraces().keySet().forEach(thread -> threads.add(thread.getName()));
    long traceMappings =
        Files.readAllLines(Path.of("/proc/self/maps")).stream()
            .filter(line -> line.contains(".cq4"))
            .count();
    int descriptors = new File("/proc/self/fd").list().length;
    return "loaders=%d mappings=%d descriptors=%d threads=%s stack=%s"
        .formatted(Meddler.agentLoaders(), traceMappings, descriptors, threads, failingRead());
  }

  /** A hook shows in the frames of an exception. */
  private static List<StackTraceElement> failingRead() {
    try {
      RandomAccessFile file = new RandomAccessFile(Reads.FILE, "r");
      file.close();
      file.read();
      return List.of();
    } catch (IOException e) {
      return List.of(e.getStackTrace());
    }
  }
}
