package dev.iotrail.it.cache.program;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded choices that favour the edges of blocks, and a note of each one made. */
final class Dice {
  static final int BLOCK = 4096;

  /** Most offsets lie below this. */
  static final int SPAN = 24 * BLOCK;

  private final Random random;
  private final StringBuilder notes = new StringBuilder();
  private final ByteBuffer[] directAreas = new ByteBuffer[4];
  private int nextArea;

  Dice(long seed) {
    random = new Random(seed);
    Arrays.setAll(directAreas, i -> ByteBuffer.allocateDirect(SPAN + BLOCK).alignedSlice(BLOCK));
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int odds) {
    return below(odds) == 0;
  }

  <T> T among(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  int choice(String what, int choices) {
    int choice = below(choices);
    note(what + "#" + choice);
    return choice;
  }

  long offset(boolean aligned) {
    return note(oneIn(200) ? -1 : aligned ? blocks(24) : nearEdge(24));
  }

  int length(boolean aligned) {
    if (aligned) {
      return note(blocks(4));
    }
    return note(oneIn(3) ? below(20) : nearEdge(oneIn(15) ? 20 : 3));
  }

  byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  /** A buffer of any kind, full of noise. For {@code O_DIRECT} it is nearly always aligned. */
  ByteBuffer buffer(boolean direct) {
    boolean aligned = direct && !oneIn(15);
    int length = length(aligned);
    int margin = aligned || oneIn(2) ? 0 : 1 + below(9);
    byte[] noise = bytes(margin + length + 3);
    ByteBuffer buffer = ByteBuffer.wrap(noise);
    // A heap buffer on an O_DIRECT channel corrupts JDK 17's own pool of temporary buffers.
    if (direct || choice("kind", 2) == 0) {
      buffer = directAreas[nextArea++ % directAreas.length].slice(0, noise.length).put(noise);
    }
    buffer.limit(margin + length).position(margin);
    if (oneIn(3)) {
      buffer = buffer.slice();
    }
    return oneIn(60) ? buffer.asReadOnlyBuffer() : buffer;
  }

  /**
   * The buffer's position and all its bytes, also those that a read should have left alone. With
   * {@code O_DIRECT} the kernel itself writes past the count, so those are left out.
   */
  static String describe(ByteBuffer buffer, boolean direct) {
    ByteBuffer shown = direct ? buffer.duplicate().flip() : buffer.duplicate().clear();
    return buffer.position() + ":" + shown.hashCode();
  }

  <T> T note(T value) {
    notes.append(value).append(' ');
    return value;
  }

  String takeNotes() {
    String text = notes.toString();
    notes.setLength(0);
    return text;
  }

  private int blocks(int most) {
    return below(most) * BLOCK;
  }

  private int nearEdge(int mostBlocks) {
    return oneIn(2) ? below(mostBlocks * BLOCK) : Math.max(0, blocks(mostBlocks) + below(3) - 1);
  }
}
