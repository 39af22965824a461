package dev.iotrail.trace.internal.symbols;

import java.util.ArrayList;
import java.util.List;

/**
 * Reads the function's own name out of a symbol of the Itanium C++ ABI. Types are only skipped, so
 * it needs little of that grammar, and no C++ library in the process.
 */
final class MangledName {
  static final String CONVERSION = "operator cast";

  private static final int DEEPEST = 128;

  /** Each code is followed by its operator. */
  private static final List<String> OPERATORS =
      List.of(
          ("nw, new,na, new[],dl, delete,da, delete[],ps,+,ng,-,ad,&,de,*,co,~,pl,+,mi,-,ml,*,dv,/,"
                  + "rm,%,an,&,or,|,eo,^,aS,=,pL,+=,mI,-=,mL,*=,dV,/=,rM,%=,aN,&=,oR,|=,eO,^=,ls,<<,"
                  + "rs,>>,lS,<<=,rS,>>=,eq,==,ne,!=,lt,<,gt,>,le,<=,ge,>=,ss,<=>,nt,!,aa,&&,oo,||,"
                  + "pp,++,mm,--,pm,->*,pt,->,cl,(),ix,[]")
              .split(",", -1));

  private static final String ABBREVIATIONS = "absiod";
  private static final List<String> ABBREVIATED =
      List.of(
          "allocator",
          "basic_string",
          "basic_string",
          "basic_istream",
          "basic_ostream",
          "basic_iostream");

  private final String text;
  private final List<String> parts = new ArrayList<>();
  private int at = 2;
  private int depth;

  private MangledName(String text) {
    this.text = text;
  }

  /**
   * A symbol that is cut short, or beyond this reader, gives the part of its name that was read.
   */
  static String shorten(String symbol) {
    MangledName name = new MangledName(symbol);
    name.skipThunk();
    name.name();
    int last = name.parts.size() - 1;
    // Rust uses this ABI, and ends each name with a hash.
    if (last > 0 && name.parts.get(last).matches("h\\p{XDigit}{16}")) {
      name.parts.remove(last);
    }
    return name.parts.isEmpty() ? symbol : String.join("::", name.parts);
  }

  private void skipThunk() {
    if (take("Th")) {
      skipPast('_');
    } else if (take("Tv")) {
      skipPast('_');
      skipPast('_');
    }
  }

  private void name() {
    if (++depth > DEEPEST) {
      giveUp();
    } else if (take("Z")) {
      // What is local to a function: that function, its parameters, and then the thing itself.
      name();
      skipToEnd(false);
      name();
    } else if (take("N")) {
      while ("rVKRO".indexOf(peek()) >= 0) {
        at++;
      }
      while (peek() != 0 && !take("E")) {
        part();
      }
    } else if (peek() != 0) {
      if (take("St")) {
        parts.add("std");
      }
      part();
    }
    depth--;
  }

  private void part() {
    take("L");
    char c = peek();
    if (Character.isDigit(c)) {
      String identifier = identifier();
      if (!identifier.isEmpty() && !identifier.startsWith("_GLOBAL__N")) {
        parts.add(identifier);
      }
    } else if (take("I")) {
      skipToEnd(false);
    } else if (take("B")) {
      identifier();
    } else if (take("S")) {
      standard();
    } else if (take("Ul")) {
      skipToEnd(false);
      skipPast('_');
      parts.add("{lambda}");
    } else if (take("Ut")) {
      skipPast('_');
      parts.add("{unnamed}");
    } else if ((c == 'C' || c == 'D') && !parts.isEmpty()) {
      at += 2;
      parts.add((c == 'D' ? "~" : "") + parts.get(parts.size() - 1));
    } else if (!take("M")) {
      operator();
    }
  }

  private void standard() {
    int abbreviation = ABBREVIATIONS.indexOf(peek());
    if (abbreviation < 0 && peek() != 't') {
      // It repeats an earlier part, which happens only in what is local to a function.
      skipPast('_');
      return;
    }
    at++;
    parts.add("std");
    if (abbreviation >= 0) {
      parts.add(ABBREVIATED.get(abbreviation));
    }
  }

  private void operator() {
    int code = at + 2 > text.length() ? -1 : OPERATORS.indexOf(text.substring(at, at + 2));
    if (code >= 0 && code % 2 == 0) {
      parts.add("operator" + OPERATORS.get(code + 1));
      at += 2;
      return;
    }
    if (take("cv")) {
      parts.add(CONVERSION);
    }
    giveUp();
  }

  /** Skips types, arguments or the parts of a name, and the {@code E} that ends them. */
  private void skipToEnd(boolean inExpression) {
    if (++depth > DEEPEST) {
      giveUp();
    }
    while (peek() != 0 && !take("E")) {
      skipOne(inExpression);
    }
    depth--;
  }

  private void skipOne(boolean inExpression) {
    char c = peek();
    if (Character.isDigit(c)) {
      identifier();
    } else if (take("X") || take("DT") || take("Dt")) {
      skipToEnd(true);
    } else if (take("N")) {
      skipNested();
    } else if (take("Z")) {
      take("L");
      skipToEnd(false);
    } else if (take("I") || take("J") || take("F") || take("L_Z")) {
      skipToEnd(false);
    } else if (take("Ul")) {
      skipToEnd(false);
      skipPast('_');
    } else if (take("L")) {
      skipLiteral();
    } else if (c == 'S' && Character.isLowerCase(peek(1))) {
      at += 2;
    } else if (c == 'S' || c == 'T' || c == 'A' || take("Ut") || take("Dv")) {
      skipPast('_');
    } else if (inExpression && take("fp")) {
      skipPast('_');
    } else if (inExpression && (take("cl") || take("il") || take("tl"))) {
      skipToEnd(true);
    } else if (c == 'D' || ((c == 'C' || c == '_') && Character.isDigit(peek(1)))) {
      at += 2;
    } else {
      at += inExpression && Character.isLowerCase(c) && Character.isLowerCase(peek(1)) ? 2 : 1;
    }
  }

  private void skipNested() {
    if (++depth > DEEPEST) {
      giveUp();
    }
    while (peek() != 0 && !take("E")) {
      // Here it marks a name that is local to a file, and begins no literal.
      take("L");
      skipOne(false);
    }
    depth--;
  }

  /** A type and its value, which is not a name's length. */
  private void skipLiteral() {
    if (++depth > DEEPEST) {
      giveUp();
    }
    boolean inStd = text.startsWith("St", at);
    skipOne(false);
    if (inStd) {
      identifier();
    }
    skipPast('E');
    depth--;
  }

  private String identifier() {
    int length = 0;
    while (Character.isDigit(peek()) && length < text.length()) {
      length = 10 * length + text.charAt(at++) - '0';
    }
    int start = Math.min(at, text.length());
    at = Math.min(text.length(), start + length);
    return text.substring(start, at);
  }

  private void skipPast(char end) {
    int found = text.indexOf(end, at);
    at = found < 0 ? text.length() : found + 1;
  }

  private void giveUp() {
    at = text.length();
  }

  private boolean take(String expected) {
    boolean there = text.startsWith(expected, at);
    at += there ? expected.length() : 0;
    return there;
  }

  private char peek() {
    return peek(0);
  }

  /** 0 past the end. */
  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
  }
}
