package dev.strait.plan.internal.explain;

import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * A paragraph whose columns get their labels, and whose lines get their breaks, only at the end.
 */
final class Text {
  private static final int WIDTH = 96;
  private static final int MAX_TYPE_LENGTH = 400;

  private enum Mark {
    BREAKABLE_SPACE
  }

  private final List<Object> pieces = new ArrayList<>();

  /** Adds what {@code toString()} will give once the labels are settled. */
  Text add(Object piece) {
    pieces.add(piece);
    return this;
  }

  Text type(Type type) {
    return add(type.abbreviate(MAX_TYPE_LENGTH));
  }

  Text space() {
    return add(Mark.BREAKABLE_SPACE);
  }

  /** Has {@code add} add its pieces, and returns those alone. */
  Text added(Runnable add) {
    int start = pieces.size();
    add.run();
    Text part = new Text();
    part.pieces.addAll(pieces.subList(start, pieces.size()));
    return part;
  }

  /** Has {@code addItem} add each item, with commas between. */
  <T> Text list(List<T> items, Consumer<T> addItem) {
    for (int i = 0; i < items.size(); i++) {
      if (i > 0) {
        add(",").space();
      }
      addItem.accept(items.get(i));
    }
    return this;
  }

  /** {@code label: type}, with the names inside the type if the column has them. */
  Text typed(Column column, Type type) {
    return add(column).add(": ").add(new NamedType(column, type));
  }

  static String words(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (String word : unbreakableRuns()) {
      if (line.length() > 0 && line.length() + 1 + word.length() > WIDTH) {
        lines.add(line.toString());
        line.setLength(0);
      }
      line.append(line.length() > 0 ? " " : "").append(word);
    }
    lines.add(line.toString());
    return lines;
  }

  private List<String> unbreakableRuns() {
    List<String> runs = new ArrayList<>();
    StringBuilder run = new StringBuilder();
    for (Object piece : pieces) {
      if (piece instanceof Mark) {
        runs.add(run.toString());
        run.setLength(0);
      } else {
        run.append(piece);
      }
    }
    runs.add(run.toString());
    return runs;
  }

  @Override
  public String toString() {
    return String.join(" ", unbreakableRuns());
  }

  private record NamedType(Column column, Type type) {
    @Override
    public String toString() {
      String plain = type.abbreviate(MAX_TYPE_LENGTH);
      if (column.nestedNames().isEmpty() || plain.length() > MAX_TYPE_LENGTH) {
        return plain;
      }
      List<String> names = new ArrayList<>(List.of("x"));
      names.addAll(column.nestedNames());
      String wrapped = new NamedStruct(names, Types.struct(type)).toString();
      return wrapped.substring("nstruct<x:".length(), wrapped.length() - 1);
    }
  }
}
