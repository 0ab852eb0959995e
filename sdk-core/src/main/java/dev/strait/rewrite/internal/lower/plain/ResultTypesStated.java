package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.type.BuiltinClass;
import java.util.Set;

/**
 * Casts a project's computed column to the type that it has, for a reader that ignores declared
 * types. A predicate's type needs no stating.
 */
public final class ResultTypesStated {
  private static final Set<String> CHOOSING =
      Set.of("coalesce", "nullif", "least", "greatest", "least_skip_null", "greatest_skip_null");

  private ResultTypesStated() {}

  public static boolean appliesTo(NodePath place) {
    return place.parent() instanceof ProjectRel
        && (place.node() instanceof IfThen
            || (place.node() instanceof ScalarCall call
                && (call.type().typeClass() != BuiltinClass.BOOLEAN
                    || CHOOSING.contains(StandardFunctions.nameOf(call)))));
  }

  public static Expression apply(Expression value) {
    return Cast.of(value, value.type(), Cast.FailureBehavior.THROW_EXCEPTION);
  }
}
