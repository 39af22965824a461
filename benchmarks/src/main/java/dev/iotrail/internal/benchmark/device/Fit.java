package dev.iotrail.internal.benchmark.device;

import static dev.iotrail.internal.benchmark.device.DirectReads.BLOCK;

import dev.iotrail.replay.internal.device.Device;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Fits the model's three numbers to reads of a file made for the purpose. */
final class Fit {
  private static final int FILE_BLOCKS = 32_768;
  private static final int READS = 1000;
  private static final int[] LENGTHS = {1, 2, 4, 8, 16, 32};

  /** Reads of one length. */
  private record Point(double bytes, DirectReads reads) {
    double seconds() {
      return reads.secondsEach();
    }

    /** Errors count as shares, or the noise of the longest reads would set the latency. */
    double weight() {
      return 1 / (seconds() * seconds());
    }
  }

  private final List<Point> inSequence = new ArrayList<>();
  private final List<Point> atRandom = new ArrayList<>();

  Fit(Path file) throws IOException {
    Random random = new Random(3);
    byte[] block = new byte[BLOCK];
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < FILE_BLOCKS; i++) {
        random.nextBytes(block);
        out.write(block);
      }
    }
    for (int blocks : LENGTHS) {
      DirectReads sequential = new DirectReads();
      DirectReads scattered = new DirectReads();
      for (int i = 0; i < READS; i++) {
        sequential.add(file, (long) i * blocks, blocks);
        scattered.add(file, random.nextInt(FILE_BLOCKS - blocks), blocks);
      }
      inSequence.add(new Point(blocks * BLOCK, sequential));
      atRandom.add(new Point(blocks * BLOCK, scattered));
    }
  }

  /** The reads to time before {@link #device} is asked. */
  List<DirectReads> reads() {
    return Stream.concat(inSequence.stream(), atRandom.stream()).map(Point::reads).toList();
  }

  /** Weighted least squares, with one slope for reads in sequence and at random. */
  Device device() throws IOException {
    double covariance = 0;
    double variance = 0;
    for (List<Point> points : List.of(inSequence, atRandom)) {
      for (Point point : points) {
        double deviation = point.bytes - mean(points, Point::bytes);
        covariance += point.weight() * deviation * point.seconds();
        variance += point.weight() * deviation * deviation;
      }
    }
    double secondsPerByte = covariance / variance;
    if (secondsPerByte <= 0) {
      throw new IOException("longer reads were no slower; measure on an idle machine");
    }
    ToDoubleFunction<Point> fixedCost = point -> point.seconds() - point.bytes * secondsPerByte;
    double following = mean(inSequence, fixedCost);
    double seeking = mean(atRandom, fixedCost);
    double seek = Math.max(0, seeking - following);
    double latency = Math.max(0, (following + seeking - seek) / 2);
    return new Device("fitted", latency, seek, 1 / secondsPerByte);
  }

  private static double mean(List<Point> points, ToDoubleFunction<Point> figure) {
    return points.stream().mapToDouble(point -> point.weight() * figure.applyAsDouble(point)).sum()
        / points.stream().mapToDouble(Point::weight).sum();
  }
}
