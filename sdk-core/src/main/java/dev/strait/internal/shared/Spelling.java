package dev.strait.internal.shared;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds what a misspelt name was meant to be, for the message of a finding. */
public final class Spelling {
  private Spelling() {}

  /**
   * {@code "; did you mean 'x'?"} for the nearest of {@code choices}, or nothing if none is near.
   */
  public static String suggestion(String name, Collection<String> choices) {
    String best = null;
    int fewest = Math.min(3, name.length() / 3 + 1) + 1;
    for (String choice : choices) {
      int edits = Math.abs(choice.length() - name.length()) < fewest ? edits(name, choice) : fewest;
      if (edits < fewest) {
        best = choice;
        fewest = edits;
      }
    }
    return best == null ? "" : "; did you mean '" + best + "'?";
  }

  /** The letters to add, drop, change or swap to get from one to the other, letter case aside. */
  public static int edits(String from, String to) {
    String a = from.toLowerCase(Locale.ROOT);
    String b = to.toLowerCase(Locale.ROOT);
    int[] earlier = new int[b.length() + 1];
    int[] previous = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        row[j] =
            Math.min(
                Math.min(previous[j], row[j - 1]) + 1,
                previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], earlier[j - 2] + 1);
        }
      }
      earlier = previous;
      previous = row;
    }
    return previous[b.length()];
  }
}
