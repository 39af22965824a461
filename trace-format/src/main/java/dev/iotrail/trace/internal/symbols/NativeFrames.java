package dev.iotrail.trace.internal.symbols;

import dev.iotrail.trace.Frame;
import java.util.regex.Pattern;

/** Names the frames of native code, readably and alike in every run. */
public final class NativeFrames {
  /** The type of the outermost frame of a library's own thread, whose method is its name. */
  public static final String THREAD = "[thread]";

  /** Stands in for the native method of a call through the foreign function API, which has none. */
  public static final Frame DOWNCALL = new Frame("[native]", "downcall", "", 0);

  /** A jar's library is unpacked under a name with a UUID or a random number in it. */
  private static final Pattern RANDOM =
      Pattern.compile(
          "^.*\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}[-_](?=lib)"
              + "|[-_]?\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"
              + "|[-_]?\\d{8,}");

  private NativeFrames() {}

  /**
   * The frame of a return address.
   *
   * @param symbol mangled or not; empty if unknown
   */
  public static Frame of(String libraryPath, String symbol, String hexOffset) {
    String function = symbol.isEmpty() ? "0x" + hexOffset : function(symbol);
    return new Frame(library(libraryPath), function, "", 0);
  }

  /** The threads of a pool differ only in a last number, and are one caller. */
  public static Frame ofThread(String name) {
    int end = name.length();
    while (end > 1 && "0123456789-_:# ".indexOf(name.charAt(end - 1)) >= 0) {
      end--;
    }
    return new Frame(THREAD, name.substring(0, end), "", 0);
  }

  public static String library(String path) {
    return RANDOM.matcher(path.substring(path.lastIndexOf('/') + 1)).replaceAll("");
  }

  /** As in {@code rocksdb::DBImpl::Get}, without parameters, template arguments or a result. */
  public static String function(String symbol) {
    return symbol.startsWith("_Z") ? MangledName.shorten(symbol) : DemangledName.shorten(symbol);
  }
}
