package dev.strait.testkit.internal.values;

import dev.strait.plan.literal.StringLiteral;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.type.BuiltinClass;
import dev.strait.type.LengthType;
import dev.strait.type.Type;
import java.util.List;

/** Text of a few letters, so that values often contain, begin or nearly equal one another. */
public final class Alphabet {
  /** Code points on which the orders, lengths and cases of the usual encodings and locales part. */
  private static final List<String> GROUPS =
      List.of(
          "ab",
          "aAbB",
          "a😀～",
          " a",
          "eéÉz",
          "😀～\uD835\uDC00名",
          "aB ",
          "iIsS",
          "😀～",
          "äÖяa",
          "%_\\'",
          "019-.",
          "a\n\t",
          "ßя\u0301Я");

  private final Choices choices;
  private final int[] letters;

  public Alphabet(Choices choices, String letters) {
    this.choices = choices;
    this.letters = new int[letters.codePointCount(0, letters.length())];
    for (int i = 0, at = 0; at < letters.length(); at += Character.charCount(this.letters[i++])) {
      this.letters[i] = letters.codePointAt(at);
    }
  }

  static Alphabet drawn(Choices choices) {
    String first = choices.of(GROUPS);
    return new Alphabet(choices, choices.chance(35) ? first + choices.of(GROUPS) : first);
  }

  /** Cuts or pads the text to the type's length. */
  public static StringLiteral literal(Type type, String text) {
    if (!(type instanceof LengthType sized)) {
      return StringLiteral.of(type, text);
    }
    int length = text.codePointCount(0, text.length());
    return StringLiteral.of(
        type,
        length >= sized.length()
            ? text.substring(0, text.offsetByCodePoints(0, sized.length()))
            : type.typeClass() == BuiltinClass.FIXEDCHAR
                ? text + " ".repeat(sized.length() - length)
                : text);
  }

  public static String withOtherCase(String text) {
    StringBuilder other = new StringBuilder();
    text.codePoints()
        .map(c -> Character.isLowerCase(c) ? Character.toUpperCase(c) : Character.toLowerCase(c))
        .forEach(other::appendCodePoint);
    return other.toString();
  }

  public String text(int maxLength) {
    StringBuilder text = new StringBuilder();
    String letter = letter();
    for (int left = choices.chance(8) ? 0 : choices.between(1, maxLength); left > 0; left--) {
      text.append(letter);
      letter = choices.chance(28) ? letter : letter();
    }
    return text.toString();
  }

  public String letter() {
    return Character.toString(letters[choices.below(letters.length)]);
  }

  /** The text itself, a piece of it, or the text with a small change. */
  public String beside(String text) {
    int[] points = text.codePoints().toArray();
    int cut = choices.below(points.length + 1);
    String start = new String(points, 0, cut);
    String end = new String(points, cut, points.length - cut);
    String made =
        switch (choices.below(9)) {
          case 0, 1 -> text;
          case 2 -> start;
          case 3 -> end;
          case 4 -> new String(points, cut, Math.min(choices.between(1, 2), points.length - cut));
          case 5 -> text + " ";
          case 6 -> text + letter();
          default -> start + letter();
        };
    return choices.chance(20) ? withOtherCase(made) : made;
  }
}
