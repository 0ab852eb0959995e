package dev.strait.calcite.internal.sqlin;

/** Finds where the pieces of SQL end: words, strings, quoted names, signs, blanks and comments. */
final class Lexer {
  /** The end of a string, quoted name or comment that is never closed. */
  static final int OPEN = -1;

  private Lexer() {}

  /** The offset after the piece that starts at {@code start}, or {@link #OPEN}. */
  static int endOf(String sql, int start) {
    int first = sql.codePointAt(start);
    if (isInWord(first)) {
      int end = start;
      while (end < sql.length() && isInWord(sql.codePointAt(end))) {
        end += Character.charCount(sql.codePointAt(end));
      }
      return end;
    } else if (first == '\'' || first == '"') {
      int close = sql.indexOf(first, start + 1);
      while (close >= 0 && close + 1 < sql.length() && sql.charAt(close + 1) == first) {
        close = sql.indexOf(first, close + 2);
      }
      return close < 0 ? OPEN : close + 1;
    } else if (sql.startsWith("/*", start)) {
      int close = sql.indexOf("*/", start + 2);
      return close < 0 ? OPEN : close + 2;
    } else if (startsComment(sql, start)) {
      int lineEnd = sql.indexOf('\n', start);
      return lineEnd < 0 ? sql.length() : lineEnd;
    }
    return start + Character.charCount(first);
  }

  /** Whether the piece that starts at {@code start} is white space or a comment. */
  static boolean isBlank(String sql, int start) {
    char first = sql.charAt(start);
    return first == ' ' || (first >= '\t' && first <= '\r') || startsComment(sql, start);
  }

  /** SQL from a web page has no-break spaces. Those in strings and quoted names are meant. */
  static String withPlainSpaces(String sql) {
    char[] plain = sql.toCharArray();
    for (int at = 0; at != OPEN && at < plain.length; at = endOf(sql, at)) {
      if (Character.getType(plain[at]) == Character.SPACE_SEPARATOR) {
        plain[at] = ' ';
      }
    }
    return new String(plain);
  }

  private static boolean startsComment(String sql, int at) {
    return sql.startsWith("--", at) || sql.startsWith("//", at) || sql.startsWith("/*", at);
  }

  private static boolean isInWord(int character) {
    return Character.isLetterOrDigit(character) || character == '_' || character == '$';
  }
}
