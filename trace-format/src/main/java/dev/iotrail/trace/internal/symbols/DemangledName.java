package dev.iotrail.trace.internal.symbols;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the function's own name in a C++ signature, as {@code strace} and {@code c++filt} print.
 */
final class DemangledName {
  private static final Pattern NOISE =
      Pattern.compile(
          "\\(anonymous namespace\\)::|\\[abi:\\w+]| \\[clone [^]]*]|^(non-)?virtual thunk to "
              + "|(?<=\\)) (const|volatile)(?=::)|::h\\p{XDigit}{16}$");

  /** What follows the word, for an operator whose name has brackets or a space. */
  private static final Pattern OPERATOR =
      Pattern.compile("operator(\\(\\)|\\[]|<=>|<<=?|>>=?|->\\*?|[<>]=?| (new|delete)(\\[])?| )");

  /** Of a copy or a part that the compiler made of a C function. */
  private static final Pattern CLONE = Pattern.compile("\\.(cold|part|isra|constprop|lto_priv).*");

  private DemangledName() {}

  static String shorten(String signature) {
    String text =
        NOISE
            .matcher(CLONE.matcher(NOISE.matcher(signature).replaceAll("")).replaceFirst(""))
            .replaceAll("");
    Matcher operator = OPERATOR.matcher(text);
    StringBuilder name = new StringBuilder();
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at);
      boolean wordStarts = at == 0 || !Character.isJavaIdentifierPart(text.charAt(at - 1));
      if (c == 'o' && wordStarts && operator.region(at, text.length()).lookingAt()) {
        boolean converts = operator.group(1).equals(" ");
        name.append(converts ? MangledName.CONVERSION : operator.group());
        at = converts ? Math.max(operator.end(), text.lastIndexOf("()")) : operator.end();
        at += text.startsWith(" <", at) ? 1 : 0;
      } else if (c == '<' || c == '(' || c == '{') {
        int end = afterBrackets(text, at);
        if (c == '(' && !text.startsWith("::", end) && !name.toString().endsWith("decltype")) {
          break;
        }
        name.append(c != '{' ? "" : text.startsWith("{lambda", at) ? "{lambda}" : "{unnamed}");
        at = end;
      } else {
        // All up to a space was the result's type.
        if (c == ' ' && !text.startsWith(" (", at)) {
          name.setLength(0);
        } else if (c != ' ') {
          name.append(c);
        }
        at++;
      }
    }
    return name.isEmpty() ? signature : name.toString();
  }

  private static int afterBrackets(String text, int start) {
    char opening = text.charAt(start);
    char closing = opening == '<' ? '>' : opening == '(' ? ')' : '}';
    int depth = 0;
    int parentheses = 0;
    for (int at = start; at < text.length(); at++) {
      char c = text.charAt(at);
      // Within parentheses, an angle bracket may be an operator.
      if (opening == '<' && (c == '(' || c == ')')) {
        parentheses += c == '(' ? 1 : -1;
      }
      depth += parentheses > 0 ? 0 : c == opening ? 1 : c == closing ? -1 : 0;
      if (depth == 0) {
        return at + 1;
      }
    }
    return text.length();
  }
}
