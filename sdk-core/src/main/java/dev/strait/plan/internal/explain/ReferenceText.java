package dev.strait.plan.internal.explain;

import dev.strait.internal.Quoting;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.Segment;
import dev.strait.type.ListType;
import dev.strait.type.MapType;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field reference by names, as in {@code address.lines[0]}. Without a name, {@code $} and the
 * ordinal stand in.
 */
final class ReferenceText {
  private ReferenceText() {}

  /** The column of {@code row} that {@code value} merely repeats, or null. */
  static @Nullable Column wholeColumn(Expression value, List<Column> row) {
    return value instanceof FieldReference reference
            && reference.root() instanceof ReferenceRoot.Input
            && reference.path().size() == 1
        ? column(reference.path().get(0), row)
        : null;
  }

  static Text add(Text text, FieldReference reference, List<Column> row) {
    Mask mask = reference.mask();
    if (mask != null) {
      return MaskText.add(text.add("{"), mask, row).add("}");
    }
    List<Segment> path = reference.path();
    Column column = column(path.get(0), row);
    return column == null
        ? text.add(steps(path, null, List.of()).replaceFirst("^\\.", ""))
        : text.add(column).add(new Inside(column, path.subList(1, path.size())));
  }

  private static @Nullable Column column(Segment segment, List<Column> row) {
    return segment instanceof Segment.Field field
            && field.ordinal() >= 0
            && field.ordinal() < row.size()
        ? row.get(field.ordinal())
        : null;
  }

  /** The steps into a value of {@code type}, whose depth-first names are {@code names}. */
  private static String steps(List<Segment> path, @Nullable Type type, List<String> names) {
    StringBuilder out = new StringBuilder();
    for (Segment segment : path) {
      if (segment instanceof Segment.Field field) {
        int ordinal = field.ordinal();
        NamedStruct.Field named =
            type instanceof StructType struct && ordinal >= 0 && ordinal < struct.fields().size()
                ? new NamedStruct(names, struct).fields().get(ordinal)
                : new NamedStruct.Field("$" + ordinal, Types.UNBOUND, List.of());
        out.append('.').append(Quoting.name(named.name()));
        type = named.type();
        names = named.nestedNames();
      } else if (segment instanceof Segment.Element element) {
        out.append('[').append(element.offset()).append(']');
        type = type instanceof ListType list ? list.element() : null;
      } else if (segment instanceof Segment.Key key) {
        out.append('[').append(LiteralText.add(new Text(), key.key())).append(']');
        int keyNames = type instanceof MapType map ? Types.struct(map.key()).nameCount() - 1 : 0;
        names = names.subList(Math.min(keyNames, names.size()), names.size());
        type = type instanceof MapType map ? map.value() : null;
      }
    }
    return out.toString();
  }

  /** Waits for the column's names, which the root may give. */
  private record Inside(Column column, List<Segment> path) {
    @Override
    public String toString() {
      return steps(path, column.field().type(), column.nestedNames());
    }
  }
}
