package dev.iotrail.internal.workload;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** An external merge sort: sorted runs, then four-way merges until one run is left. */
final class MergeSortWorkload implements Workload {
  private static final int LINES_A_RUN = 4_000;
  private static final int WAYS = 4;

  private int runsMade;

  private record Head(String line, BufferedReader rest) {}

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    Files.writeString(folder.resolve("input.txt"), new Words(6).text(12 * 30_000 * scale));
  }

  @Override
  public long run(Path folder, int scale) throws IOException {
    Queue<Path> runs = split(folder);
    while (runs.size() > 1) {
      List<Path> inputs = new ArrayList<>();
      while (inputs.size() < WAYS && !runs.isEmpty()) {
        inputs.add(runs.remove());
      }
      runs.add(merge(inputs, nextRun(folder)));
    }
    Path sorted = runs.remove();
    long checksum = 0;
    try (BufferedReader lines = Files.newBufferedReader(sorted)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        checksum = checksum * 31 + line.hashCode();
      }
    }
    Files.delete(sorted);
    return checksum;
  }

  private Queue<Path> split(Path folder) throws IOException {
    Queue<Path> runs = new ArrayDeque<>();
    try (BufferedReader input = Files.newBufferedReader(folder.resolve("input.txt"))) {
      while (input.ready()) {
        runs.add(Files.write(nextRun(folder), input.lines().limit(LINES_A_RUN).sorted().toList()));
      }
    }
    return runs;
  }

  private static Path merge(List<Path> inputs, Path output) throws IOException {
    Queue<Head> heads = new PriorityQueue<>(Comparator.comparing(Head::line));
    for (Path input : inputs) {
      advance(Files.newBufferedReader(input), heads);
    }
    try (Writer merged = Files.newBufferedWriter(output)) {
      for (Head least = heads.poll(); least != null; least = heads.poll()) {
        merged.append(least.line()).append('\n');
        advance(least.rest(), heads);
      }
    }
    for (Path input : inputs) {
      Files.delete(input);
    }
    return output;
  }

  private static void advance(BufferedReader run, Queue<Head> heads) throws IOException {
    String line = run.readLine();
    if (line == null) {
      run.close();
    } else {
      heads.add(new Head(line, run));
    }
  }

  private Path nextRun(Path folder) {
    return folder.resolve("run-" + runsMade++);
  }
}
