package dev.iotrail.trace.internal.input.table;

/** Keeps a spreadsheet from taking text for a formula, in a way that can be undone. */
public final class SpreadsheetText {
  private static final String FORMULA_STARTS = "=+-@\t\r\n";

  private SpreadsheetText() {}

  public static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
  }

  /** Text that looks guarded already is guarded again, so that it comes back as it was. */
  private static boolean needsGuard(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) != '\'' && text.charAt(i) != ' ') {
        return FORMULA_STARTS.indexOf(text.charAt(i)) >= 0;
      }
    }
    return false;
  }
}
