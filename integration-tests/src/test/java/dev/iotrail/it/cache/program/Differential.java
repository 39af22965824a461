package dev.iotrail.it.cache.program;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code FIRST_SEED SEEDS STEPS}: random file operations, each printed with its result. The output
 * depends on nothing but the seeds. The files are under {@code data} and {@code outside}.
 */
public final class Differential {
  private static final int MOST_OPEN = 8;

  private final Dice dice;
  private final PathSteps paths;
  private final List<Handle> handles = new ArrayList<>();
  private final ChannelSteps channels;
  private final StreamSteps streams;

  private Differential(int seed) throws IOException {
    dice = new Dice(seed);
    List<Path> names = new ArrayList<>();
    for (String name : List.of("data/a", "data/b", "data/c", "outside/d")) {
      Path path = Path.of(name + seed);
      Files.createDirectories(path.getParent());
      names.add(Files.write(path, dice.bytes(dice.below(Dice.SPAN))));
    }
    paths = new PathSteps(dice, names);
    channels = new ChannelSteps(dice);
    streams = new StreamSteps(dice);
  }

  public static void main(String[] args) throws IOException {
    PrintStream out = new PrintStream(new BufferedOutputStream(System.out, 1 << 16));
    int first = Integer.parseInt(args[0]);
    for (int seed = first; seed < first + Integer.parseInt(args[1]); seed++) {
      Differential run = new Differential(seed);
      for (int step = 0; step < Integer.parseInt(args[2]); step++) {
        out.println(seed + "/" + step + " " + run.attempt());
      }
      for (Handle handle : run.handles) {
        handle.close();
      }
    }
    out.flush();
  }

  private String attempt() {
    String result;
    try {
      result = String.valueOf(step());
    } catch (Exception e) {
      result = e.toString();
    }
    // An interrupt that a step set must still be there.
    return dice.takeNotes() + "-> " + result + (Thread.interrupted() ? " interrupted" : "");
  }

  private Object step() throws Exception {
    int roll = dice.below(1000);
    if (handles.size() < 3 || roll < 25) {
      return keep(Handle.open(dice, paths.any()));
    }
    if (roll < 45) {
      return paths.step();
    }
    Handle handle = dice.among(handles);
    dice.note(handle);
    if (roll < 50) {
      return keep(handle.twin(dice));
    }
    if (roll < 53) {
      handle.close();
      return "closed";
    }
    if (roll < 55) {
      Thread.currentThread().interrupt();
    }
    if (!handle.isOpen() && dice.oneIn(3)) {
      handles.remove(handle);
    }
    if (handle.api() instanceof AsynchronousFileChannel async) {
      Thread.interrupted();
      return channels.step(async);
    }
    if (handle.api() instanceof FileChannel || dice.oneIn(4)) {
      Handle other = dice.among(handles);
      return channels.step(
          handle.channel(), handle.direct(), (other.direct() ? handle : other).channel());
    }
    return streams.step(handle.api());
  }

  private Handle keep(Handle handle) throws IOException {
    handles.add(handle);
    if (handles.size() > MOST_OPEN) {
      handles.remove(0).close();
    }
    return handle;
  }
}
