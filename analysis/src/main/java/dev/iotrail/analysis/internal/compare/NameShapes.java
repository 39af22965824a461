package dev.iotrail.analysis.internal.compare;

import java.util.regex.Pattern;

/** Paths with {@code *} in place of what a program makes up anew in each run. */
final class NameShapes {
  private static final Pattern NUMBERS =
      Pattern.compile(
          "\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"
              + "|(?<!\\p{Alnum})\\p{XDigit}{8,}+(?!\\p{Alnum})|\\d++(?:[-_.:T]\\d++)*+");

  private static final Pattern WORD = Pattern.compile("\\p{Alnum}{6,}+");
  private static final Pattern TEMPORARY = Pattern.compile("(?i)te?mp");

  private NameShapes() {}

  /** Numbers, dates, hashes and UUIDs. */
  static String withoutNumbers(String name) {
    return NUMBERS.matcher(name).replaceAll("*");
  }

  /** Also words that may be random letters, as {@code mktemp} makes them. */
  static String withoutRandomWords(String name) {
    boolean temporary = TEMPORARY.matcher(name).find();
    return withoutNumbers(
        WORD.matcher(withoutUuids(name))
            .replaceAll(
                word ->
                    temporary || word.group().chars().anyMatch(Character::isDigit)
                        ? "*"
                        : word.group()));
  }

  private static String withoutUuids(String name) {
    return NUMBERS.matcher(name).replaceAll(found -> found.group().length() == 36 ? "*" : "$0");
  }
}
