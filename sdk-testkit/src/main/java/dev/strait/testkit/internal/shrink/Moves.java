package dev.strait.testkit.internal.shrink;

import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.Selection;
import dev.strait.type.StructType;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where each column of a row has gone after a change. */
final class Moves {
  static final int GONE = -1;

  private final int[] places;

  private Moves(int[] places) {
    this.places = places;
  }

  static Moves of(int width, IntUnaryOperator place) {
    return new Moves(IntStream.range(0, width).map(place).toArray());
  }

  static Moves none(StructType row) {
    return of(row.fields().size(), i -> i);
  }

  /** The columns from {@code from} up to {@code to} go, and those after them close the gap. */
  static Moves cutting(StructType row, int from, int to) {
    return of(row.fields().size(), i -> i < from ? i : i < to ? GONE : i - (to - from));
  }

  /** Each of {@code width} columns goes to where it first occurs in {@code picked}. */
  static Moves picking(int width, List<Integer> picked) {
    int[] places = new int[width];
    Arrays.fill(places, GONE);
    for (int i = picked.size() - 1; i >= 0; i--) {
      if (picked.get(i) >= 0 && picked.get(i) < width) {
        places[picked.get(i)] = i;
      }
    }
    return new Moves(places);
  }

  int width() {
    return places.length;
  }

  /** An ordinal past the row stays, since a row may not be known. */
  int of(int ordinal) {
    return ordinal >= 0 && ordinal < places.length ? places[ordinal] : ordinal;
  }

  /** For this row followed by another, which now starts at {@code start}. */
  Moves before(Moves next, int start) {
    return of(
        width() + next.width(),
        i -> {
          int place = i < width() ? of(i) : next.of(i - width());
          return i < width() || place == GONE ? place : start + place;
        });
  }

  Moves then(Moves later) {
    return of(width(), i -> of(i) == GONE ? GONE : later.of(of(i)));
  }

  /** The mask with the fields that remain, at their new ordinals; null if none does. */
  @Nullable Mask of(Mask mask) {
    List<Selection.Field> fields =
        mask.selection().fields().stream()
            .filter(field -> of(field.ordinal()) != GONE)
            .map(field -> new Selection.Field(of(field.ordinal()), field.child()))
            .toList();
    return fields.isEmpty() ? null : Mask.of(new Selection.Fields(fields), mask.keepsSingular());
  }

  /** What becomes of a list that picks columns of this row, when those that are gone leave it. */
  Moves inList(List<Integer> ordinals) {
    int[] next = {0};
    return of(ordinals.size(), i -> of(ordinals.get(i)) == GONE ? GONE : next[0]++);
  }
}
