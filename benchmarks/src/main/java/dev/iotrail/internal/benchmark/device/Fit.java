package dev.iotrail.internal.benchmark.device;

import static dev.iotrail.internal.benchmark.device.DirectReads.BLOCK;

import dev.iotrail.replay.internal.device.Device;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Fits the model's three numbers to reads of a file made for the purpose. */
final class Fit {
  private static final int FILE_BLOCKS = 16_384;
  private static final int READS = 500;
  private static final int[] LENGTHS = {1, 2, 4, 8, 16, 32};

  private final Path file;
  private final Random random = new Random(3);

  Fit(Path file) throws IOException {
    this.file = file;
    byte[] block = new byte[BLOCK];
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < FILE_BLOCKS; i++) {
        random.nextBytes(block);
        out.write(block);
      }
    }
  }

  /** Least squares, with one slope for reads in sequence and at random. */
  Device measure() throws IOException {
    double meanBytes = 0;
    for (int blocks : LENGTHS) {
      meanBytes += (double) blocks * BLOCK / LENGTHS.length;
    }
    double inSequence = 0;
    double atRandom = 0;
    double covariance = 0;
    double variance = 0;
    for (int blocks : LENGTHS) {
      double sequential = secondsEach(blocks, true);
      double scattered = secondsEach(blocks, false);
      double deviation = blocks * BLOCK - meanBytes;
      inSequence += sequential / LENGTHS.length;
      atRandom += scattered / LENGTHS.length;
      covariance += deviation * (sequential + scattered) / 2;
      variance += deviation * deviation;
    }
    double secondsPerByte = covariance / variance;
    if (secondsPerByte <= 0) {
      throw new IOException("longer reads were no slower; measure on an idle machine");
    }
    double seek = Math.max(0, atRandom - inSequence);
    double latency = (inSequence + atRandom - seek) / 2 - meanBytes * secondsPerByte;
    return new Device("fitted", Math.max(0, latency), seek, 1 / secondsPerByte);
  }

  private double secondsEach(int blocks, boolean sequential) throws IOException {
    DirectReads reads = new DirectReads();
    for (int i = 0; i < READS; i++) {
      reads.add(file, sequential ? i * blocks : random.nextInt(FILE_BLOCKS - blocks), blocks);
    }
    return reads.seconds() / READS;
  }
}
