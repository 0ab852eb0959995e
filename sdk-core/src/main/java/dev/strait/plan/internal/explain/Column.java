package dev.strait.plan.internal.explain;

import dev.strait.internal.Quoting;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column's identity on its way up a plan. Its label is settled last, because the name of a
 * computed column is often given only by the root, and equal names must be told apart.
 */
final class Column {
  private final String stem;
  private final @Nullable Column original;
  private NamedStruct.@Nullable Field field;
  private String label = "";

  /** {@code stem} serves as the name if nothing gives one. */
  Column(String stem) {
    this.stem = stem;
    this.original = null;
  }

  /** Another use of a shared subtree's column. */
  Column(Column original) {
    this.stem = original.stem;
    this.original = original.source();
  }

  private Column source() {
    return original == null ? this : original;
  }

  /** Takes the names of {@code offered} unless it has some already. */
  void offerName(NamedStruct.Field offered) {
    Column source = source();
    if (source.field == null) {
      source.field = offered;
    }
  }

  /** The name, and the names inside with the type that they were given for. */
  NamedStruct.Field field() {
    NamedStruct.Field given = source().field;
    return given != null ? given : new NamedStruct.Field(stem, Types.UNBOUND, List.of());
  }

  String name() {
    return field().name();
  }

  List<String> nestedNames() {
    return field().nestedNames();
  }

  void settleLabel(int occurrence) {
    label = Quoting.name(name()) + (occurrence == 1 ? "" : "#" + occurrence);
  }

  @Override
  public String toString() {
    return label;
  }
}
