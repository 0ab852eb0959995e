package dev.strait.internal;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.StraitException;
import java.util.HexFormat;
import java.util.List;

/**
 * Cuts the text of a type or a derivation into words, quoted strings and marks, one token ahead.
 */
public final class Lexer {
  public enum Kind {
    WORD,
    QUOTED,
    MARK,
    END
  }

  /** A token and the offset where it starts. A quoted token's text has its escapes resolved. */
  public record Token(Kind kind, String text, int offset) {
    public boolean isWord(String word) {
      return kind == Kind.WORD && text.equalsIgnoreCase(word);
    }

    public boolean isName() {
      return kind == Kind.WORD || kind == Kind.QUOTED;
    }

    public String describe() {
      return kind == Kind.END ? "the end" : Quoting.quote(text, kind == Kind.QUOTED ? '"' : '\'');
    }
  }

  private final String text;
  private final List<String> marks;
  private int position;
  private Token next;

  /** Of two {@code marks} that start alike, the longer must come first. */
  public Lexer(String text, List<String> marks) {
    this.marks = marks;
    this.text = text;
    this.next = scan();
  }

  public Token peek() {
    return next;
  }

  /** The token after the next one. */
  public Token peekSecond() {
    int resume = position;
    Token second = scan();
    position = resume;
    return second;
  }

  /** Goes back, so that {@code token} is the next one again. */
  public void rewind(Token token) {
    position = token.offset();
    next = scan();
  }

  /** Whether only blanks stand before {@code token} on its line. */
  public boolean startsLine(Token token) {
    int before = token.offset() - 1;
    while (before >= 0 && (text.charAt(before) == ' ' || text.charAt(before) == '\t')) {
      before--;
    }
    return before < 0 || text.charAt(before) == '\n';
  }

  public Token take() {
    Token taken = next;
    next = scan();
    return taken;
  }

  public boolean at(String mark) {
    return next.kind() == Kind.MARK && next.text().equals(mark);
  }

  public boolean accept(String mark) {
    boolean found = at(mark);
    if (found) {
      take();
    }
    return found;
  }

  public void expect(String mark) {
    if (!accept(mark)) {
      throw expected("'" + mark + "'", next);
    }
  }

  public Token name(String what) {
    if (!next.isName()) {
      throw expected(what, next);
    }
    return take();
  }

  public StraitException expected(String what, Token found) {
    return syntax("expected " + what + " but found " + found.describe(), found.offset());
  }

  public StraitException syntax(String message, int offset) {
    return fault("type.syntax", message, offset);
  }

  public StraitException fault(String code, String message, int offset) {
    int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
    int line = 1 + (int) text.chars().limit(lineStart).filter(c -> c == '\n').count();
    int column = text.codePointCount(lineStart, offset) + 1;
    return new StraitException(
        Diagnostic.error(
            code, message + " at column " + column, Location.ofPosition(line, column)));
  }

  private boolean skipBlanksAndAComment() {
    while (position < text.length()
        && (Character.isWhitespace(text.charAt(position))
            || Character.isSpaceChar(text.charAt(position)))) {
      position++;
    }
    if (text.startsWith("//", position) && marks.contains("/")) {
      int lineEnd = text.indexOf('\n', position);
      position = lineEnd < 0 ? text.length() : lineEnd;
      return true;
    }
    return false;
  }

  private Token scan() {
    boolean skipping = true;
    while (skipping) {
      skipping = skipBlanksAndAComment();
    }
    int start = position;
    if (start == text.length()) {
      return new Token(Kind.END, "", start);
    }
    if (text.charAt(start) == '"') {
      return new Token(Kind.QUOTED, quoted(), start);
    }
    while (position < text.length() && Quoting.isWordCharacter(text.charAt(position))) {
      position++;
    }
    if (position > start) {
      return new Token(Kind.WORD, text.substring(start, position), start);
    }
    for (String mark : marks) {
      if (text.startsWith(mark, start)) {
        position += mark.length();
        return new Token(Kind.MARK, mark, start);
      }
    }
    throw syntax(
        "unexpected character " + Quoting.quote(Character.toString(text.codePointAt(start)), '\''),
        start);
  }

  private String quoted() {
    int start = position++;
    StringBuilder value = new StringBuilder();
    while (position < text.length()) {
      char c = text.charAt(position++);
      if (c == '"') {
        return value.toString();
      }
      value.append(c == '\\' && position < text.length() ? escaped() : c);
    }
    throw syntax("no closing quote for the one", start);
  }

  private char escaped() {
    int start = position - 1;
    char c = text.charAt(position++);
    if (c == 'u'
        && position + 4 <= text.length()
        && text.substring(position, position + 4).chars().allMatch(HexFormat::isHexDigit)) {
      position += 4;
      return (char) HexFormat.fromHexDigits(text, position - 4, position);
    }
    return switch (c) {
      case '"', '\\' -> c;
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> throw syntax("unknown escape; write a backslash as two", start);
    };
  }
}
