package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Removes calls whose type a consumer may derive otherwise than the plan declares it, by a cast of
 * the result to the declared type. Needs casts, and a project for measures and window calls.
 */
public final class ResultsCastToDeclaredTypes {
  /** Every engine gives these the type that the spec does. */
  private static final Set<String> AGREED =
      Set.of(
          "count",
          "min",
          "max",
          "abs",
          "negate",
          "coalesce",
          "nullif",
          "first_value",
          "last_value",
          "nth_value",
          "lead",
          "lag",
          "bitwise_and",
          "bitwise_or",
          "bitwise_xor");

  private static final Set<String> AGREED_BUT_FOR_DECIMALS =
      Set.of("add", "subtract", "multiply", "divide", "modulus", "sum");

  private ResultsCastToDeclaredTypes() {}

  public static boolean isUncastScalar(NodePath place) {
    return place.node() instanceof ScalarCall call
        && mayDiffer(call)
        && !(place.parent() instanceof Cast cast && pins(cast));
  }

  /** Whether the relation has such a measure or window call, which no project above it casts. */
  public static boolean hasUncastColumn(NodePath place) {
    if (!(place.node() instanceof Rel rel)) {
      return false;
    }
    Set<Integer> uncast = new HashSet<>(columnsThatMayDiffer(rel));
    if (place.parent() instanceof ProjectRel project) {
      for (Expression expression : project.expressions()) {
        if (expression instanceof Cast cast && pins(cast)) {
          uncast.remove(Columns.plain(cast.input()));
        }
      }
      // The project may not pass on, or compute with, the column as it came.
      Set<Integer> bare = new HashSet<>(Columns.emitOf(project));
      project.expressions().stream()
          .filter(
              each ->
                  !(each instanceof Cast cast && pins(cast) && Columns.plain(cast.input()) != null))
          .forEach(each -> bare.addAll(Columns.usedBy(each, ReferenceRoot.INPUT)));
      columnsThatMayDiffer(rel).stream().filter(bare::contains).forEach(uncast::add);
    }
    return !uncast.isEmpty();
  }

  public static Node apply(Node node) {
    return node instanceof Rel rel ? withCastColumns(rel) : cast((Expression) node);
  }

  private static Expression cast(Expression value) {
    return Cast.of(value, value.type(), Cast.FailureBehavior.THROW_EXCEPTION);
  }

  private static Rel withCastColumns(Rel rel) {
    List<Integer> emit = new ArrayList<>(Columns.range(0, Columns.width(rel)));
    List<Expression> casts = new ArrayList<>();
    for (int column : columnsThatMayDiffer(rel)) {
      emit.set(column, emit.size() + casts.size());
      casts.add(cast(Columns.at(rel, column)));
    }
    return Columns.select(Columns.append(rel, casts), emit);
  }

  /** A cast to another type will do, unless the call's own type would have cut the value. */
  private static boolean pins(Cast cast) {
    Type declared = cast.input().type();
    return declared.withNullable(true).equals(cast.type().withNullable(true))
        || (declared instanceof DecimalType exact
            && cast.type() instanceof DecimalType wanted
            && wanted.scale() <= exact.scale());
  }

  private static List<Integer> columnsThatMayDiffer(Rel rel) {
    List<? extends Node> last =
        rel instanceof AggregateRel aggregate
            ? aggregate.measures().stream().map(AggregateRel.Measure::call).toList()
            : rel instanceof ProjectRel project ? project.expressions() : List.of();
    int first =
        rel instanceof AggregateRel aggregate
            ? aggregate.keys().size()
            : rel.directSchema().fields().size() - last.size();
    List<Integer> emit = Columns.emitOf(rel);
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < emit.size(); column++) {
      int at = emit.get(column) - first;
      if (at >= 0
          && at < last.size()
          && last.get(at) instanceof Call call
          && !(call instanceof ScalarCall)
          && mayDiffer(call)) {
        columns.add(column);
      }
    }
    return columns;
  }

  private static boolean mayDiffer(Call call) {
    Type type = call.type();
    String name = StandardFunctions.nameOf(call);
    return !AGREED.contains(name)
        && (type instanceof DecimalType
            || ((Casts.isInteger(type) || Conditions.isFloat(type))
                && !AGREED_BUT_FOR_DECIMALS.contains(name)));
  }
}
