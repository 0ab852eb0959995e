package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Rows;
import dev.strait.plan.internal.Typing;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a table: filters on the base schema, then applies the mask. */
public final class ReadRel extends Rel {
  private final ReadSource source;
  private final @Nullable NamedStruct baseSchema;
  private final @Nullable Expression filter;
  private final @Nullable Expression bestEffortFilter;
  private final @Nullable Mask projection;

  private ReadRel(
      RelCommon common,
      ReadSource source,
      @Nullable NamedStruct baseSchema,
      @Nullable Expression filter,
      @Nullable Expression bestEffortFilter,
      @Nullable Mask projection) {
    super(
        common,
        projection == null
            ? baseRow(source, baseSchema)
            : projection.applyToRow(baseRow(source, baseSchema)));
    this.source = requireNonNull(source, "source");
    this.baseSchema = baseSchema;
    this.filter = filter;
    this.bestEffortFilter = bestEffortFilter;
    this.projection = projection;
  }

  public static ReadRel of(ReadSource source, @Nullable NamedStruct baseSchema) {
    return new ReadRel(RelCommon.NONE, source, baseSchema, null, null, null);
  }

  public ReadSource source() {
    return source;
  }

  /** Null where the producer gave none. A virtual table then has the types of its rows. */
  public @Nullable NamedStruct baseSchema() {
    return baseSchema;
  }

  /** A condition on the base schema that must be applied. */
  public @Nullable Expression filter() {
    return filter;
  }

  /** A condition on the base schema that may be applied. */
  public @Nullable Expression bestEffortFilter() {
    return bestEffortFilter;
  }

  public @Nullable Mask projection() {
    return projection;
  }

  /** The row that the filters see: all columns, before the mask. */
  public StructType baseRow() {
    return baseRow(source, baseSchema);
  }

  private static StructType baseRow(ReadSource source, @Nullable NamedStruct baseSchema) {
    if (baseSchema != null) {
      return Rows.asRow(baseSchema.struct());
    }
    if (!(source instanceof VirtualTable table) || table.rows().isEmpty()) {
      return Rows.UNKNOWN;
    }
    Type common = Types.struct(Typing.typesOf(table.rows().get(0)));
    for (List<Expression> row : table.rows()) {
      common = Typing.either(common, Types.struct(Typing.typesOf(row)));
    }
    return (StructType) common;
  }

  @Override
  public List<Node> children() {
    return new Children()
        .addRows(source instanceof VirtualTable table ? table.rows() : List.of())
        .add(filter)
        .add(bestEffortFilter)
        .toList();
  }

  @Override
  public ReadRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new ReadRel(
        common(),
        source instanceof VirtualTable table ? new VirtualTable(in.rows(table.rows())) : source,
        baseSchema,
        in.optional(Expression.class, filter),
        in.optional(Expression.class, bestEffortFilter),
        projection);
  }

  public ReadRel withSource(ReadSource source) {
    return new ReadRel(common(), source, baseSchema, filter, bestEffortFilter, projection);
  }

  public ReadRel withBaseSchema(@Nullable NamedStruct baseSchema) {
    return new ReadRel(common(), source, baseSchema, filter, bestEffortFilter, projection);
  }

  public ReadRel withFilter(@Nullable Expression filter) {
    return new ReadRel(common(), source, baseSchema, filter, bestEffortFilter, projection);
  }

  public ReadRel withBestEffortFilter(@Nullable Expression bestEffortFilter) {
    return new ReadRel(common(), source, baseSchema, filter, bestEffortFilter, projection);
  }

  public ReadRel withProjection(@Nullable Mask projection) {
    return new ReadRel(common(), source, baseSchema, filter, bestEffortFilter, projection);
  }

  @Override
  public ReadRel withCommon(RelCommon common) {
    return new ReadRel(common, source, baseSchema, filter, bestEffortFilter, projection);
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitRead(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(common(), source, baseSchema, filter, bestEffortFilter, projection);
  }
}
