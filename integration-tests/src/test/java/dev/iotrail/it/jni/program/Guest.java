package dev.iotrail.it.jni.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.lang.reflect.Field;

/** Uses JNI libraries as its input says. It answers each line, on the file that it last opened. */
public final class Guest {
  private static final String DONE = "done";

  private static int fd;
  private static String path;

  private Guest() {}

  public static void main(String[] args) throws Exception {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    System.out.println("ready");
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      System.out.println(answer(line.split(" ")));
    }
  }

  private static Object answer(String[] words) throws Exception {
    return switch (words[0]) {
      case "hooked" -> Calls.isHooked();
      case "signals" -> Hazards.amongSignals(fd);
      case "critical" -> Hazards.critical(fd);
      case "throwing" -> Hazards.throwing(fd, Integer.parseInt(words[1]));
      case "unloading" -> Hazards.unloading(fd);
      case "overflowing" -> Hazards.overflowing(fd);
      case "short-threads" -> Callers.onShortThreads(fd);
      case "stale" -> Readers.stale(words[1], words[2]);
      case "random" -> Readers.atRandom(fd, Integer.parseInt(words[1]));
      case "cold-turns" -> Readers.inTurn(fd, path);
      default -> act(words);
    };
  }

  private static String act(String[] words) throws Exception {
    switch (words[0]) {
      case "open" -> {
        path = words[1];
        fd = Calls.open(path);
      }
      case "close" -> Calls.close(fd);
      case "append" -> Calls.append(fd, Integer.parseInt(words[1]));
      case "advise" -> Calls.advise(fd, Integer.parseInt(words[1]));
      case "descriptors" -> Calls.onDescriptors();
      case "names" -> Calls.onNames();
      case "streams" -> Calls.onStreams();
      case "failures" -> Calls.failures();
      case "own-threads" -> Calls.onOwnThreads(fd);
      case "turns" -> Callers.inTurn(fd);
      case "beside" -> Callers.besideTheJdk(fd, path);
      case "reloaded" -> Callers.reloaded(fd);
      case "lend" -> lend(words[1]);
      case "children" -> Hazards.aroundChildren(fd);
      case "cancelling" -> Hazards.afterCancelling(fd);
      case "lock" -> Hazards.lock(fd);
      case "busy" -> Hazards.busyUntilExit(fd);
      case "halt" -> Runtime.getRuntime().halt(0);
      default -> throw new IllegalArgumentException(words[0]);
    }
    return DONE;
  }

  /** The library writes through the JDK's descriptors, which all get the same number. */
  private static void lend(String prefix) throws Exception {
    Field number = FileDescriptor.class.getDeclaredField("fd");
    number.setAccessible(true);
    for (int i = 1; i <= 2; i++) {
      try (RandomAccessFile file = new RandomAccessFile(prefix + i, "rw")) {
        file.write(new byte[10]);
        Calls.append(number.getInt(file.getFD()), 20);
        file.write(new byte[5]);
      }
    }
  }
}
