package dev.iotrail.agent.internal.context;

/** An order-sensitive 64-bit hash. Signatures in traces depend on it, so it must never change. */
public final class Hashes {
  static final long ODD = 0x9e3779b97f4a7c15L;

  private Hashes() {}

  public static long add(long hash, long value) {
    long mixed = (hash ^ value) * 0xd6e8feb86659fd93L + ODD;
    return mixed ^ (mixed >>> 32);
  }

  static long add(long hash, String text) {
    long result = hash;
    for (int i = 0; i < text.length(); i++) {
      result = (result ^ text.charAt(i)) * 0x100000001b3L;
    }
    return add(result, text.length());
  }
}
