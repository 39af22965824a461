package dev.iotrail.analysis.internal.sites;

/** Cuts users' text to a width, keeping the parts that say most. */
public final class Shorten {
  /** Generated code can have names of any length; a page that holds thousands cannot. */
  public static final int LONGEST_FRAME = 240;

  public static final int LONGEST_PATH = 1024;
  public static final int DEEPEST_STACK = 1024;

  private static final String GAP = "...";

  private Shorten() {}

  /** Keeps a little of the start and most of the end. */
  public static String middle(String text, int width) {
    if (text.length() <= width) {
      return text;
    }
    int head = (width - GAP.length()) / 3;
    int tail = width - GAP.length() - head;
    return text.substring(0, whole(text, head)) + GAP + tail(text, tail);
  }

  /** Keeps the end of a path, from a folder's start where it can. */
  public static String path(String path, int width) {
    if (path.length() <= width) {
      return path;
    }
    String tail = tail(path, width - GAP.length());
    return GAP + tail.substring(Math.max(0, tail.indexOf('/')));
  }

  private static String tail(String text, int length) {
    int start = text.length() - length;
    return text.substring(whole(text, start) == start ? start : start + 1);
  }

  /** Moves a cut back that would split a surrogate pair. */
  private static int whole(String text, int cut) {
    return cut > 0 && Character.isLowSurrogate(text.charAt(cut)) ? cut - 1 : cut;
  }
}
