package dev.strait.rewrite.internal.lower.plain;

import dev.strait.type.BuiltinClass;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.expr.ScalarCall;
import java.util.Set;
import dev.strait.plan.internal.analysis.StandardFunctions;

/**
 * Casts a result to the type that it has, for a reader that ignores declared types: a project's
 * computed columns, and signs and lengths, for which engines have narrower integers.
 */
public final class ResultTypesStated {
  private static final Set<String> NARROW = Set.of("sign", "char_length", "octet_length");
  private static final Set<String> CHOOSING = Set.of("coalesce", "nullif", "least", "greatest", "least_skip_null", "greatest_skip_null");

  private ResultTypesStated() {}

  public static boolean appliesTo(NodePath place) {
    boolean isColumn = place.parent() instanceof ProjectRel;
    if (!(place.node() instanceof ScalarCall call)) {
      return isColumn && place.node() instanceof IfThen;
    }
    String name = StandardFunctions.nameOf(call);
    return isColumn
        ? call.type().typeClass() != BuiltinClass.BOOLEAN || CHOOSING.contains(name)
        : NARROW.contains(name) && !(place.parent() instanceof Cast);
  }

  public static Expression apply(Expression value) {
    return Cast.of(value, value.type(), Cast.FailureBehavior.THROW_EXCEPTION);
  }
}
