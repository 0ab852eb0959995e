package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.Casts;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Removes the shapes of virtual tables that engines reject. */
public final class VirtualTables {
  private VirtualTables() {}

  /** Whether it reads a virtual table whose rows pass the test. */
  public static boolean hasRows(ReadRel read, Predicate<List<List<Expression>>> test) {
    return read.source() instanceof VirtualTable table && test.test(table.rows());
  }

  public static boolean isLiteral(List<Expression> row) {
    return row.stream().allMatch(Literal.class::isInstance);
  }

  /** Each row with a cell that is no literal becomes a project. Needs {@code UNION_ALL}. */
  public static Rel withLiteralCells(ReadRel read) {
    List<List<Expression>> rows = ((VirtualTable) read.source()).rows();
    List<List<Expression>> literal = rows.stream().filter(VirtualTables::isLiteral).toList();
    List<Rel> parts = new ArrayList<>();
    if (!literal.isEmpty()) {
      parts.add(ReadRel.of(new VirtualTable(literal), schemaOf(read)));
    }
    for (List<Expression> row : rows) {
      if (!isLiteral(row)) {
        parts.add(Replacements.projected(placeholders(1), row, RelCommon.NONE));
      }
    }
    return replacing(read, Replacements.unionAll(parts));
  }

  /** A table without rows becomes a row of nulls under a false filter. */
  public static Rel withRow(ReadRel read) {
    List<Expression> nulls =
        read.baseRow().fields().stream().<Expression>map(Replacements::nullLike).toList();
    NamedStruct nullable =
        new NamedStruct(
            schemaOf(read).names(), Types.struct(nulls.stream().map(Expression::type).toList()));
    return replacing(
        read,
        FilterRel.of(ReadRel.of(new VirtualTable(List.of(nulls)), nullable), Literals.bool(false)));
  }

  /** A table without columns gets one, which an emit drops. */
  public static Rel withColumn(ReadRel read) {
    return replacing(
        read,
        Columns.select(placeholders(((VirtualTable) read.source()).rows().size()), List.of()));
  }

  /** Its base schema, with names made up if it has none. */
  static NamedStruct schemaOf(ReadRel read) {
    NamedStruct given = read.baseSchema();
    return given != null
        ? given
        : new NamedStruct(
            IntStream.range(0, read.baseRow().nameCount()).mapToObj(i -> "c" + i).toList(),
            read.baseRow());
  }

  private static Rel placeholders(int rows) {
    return ReadRel.of(
        new VirtualTable(Collections.nCopies(rows, List.of(Literals.bool(true)))),
        new NamedStruct(List.of("placeholder"), Types.struct(Types.BOOLEAN)));
  }

  private static Rel replacing(ReadRel read, Rel rows) {
    return ReadToFilterAndEmit.over(read, Casts.columns(rows, read.baseRow().fields()));
  }
}
