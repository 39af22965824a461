package dev.iotrail.trace.internal.input;

/** Turns text into 64 bits that are the same in every run. */
public final class TextHash {
  private TextHash() {}

  public static long of(String text) {
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      hash = extend(hash, text.charAt(i));
    }
    return extend(hash, text.length());
  }

  public static long extend(long hash, long value) {
    long mixed = (hash + value + 1) * 0x9e3779b97f4a7c15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xd6e8feb86659fd93L;
    return mixed ^ (mixed >>> 32);
  }
}
