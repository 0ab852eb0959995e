package dev.strait.rewrite.internal.lower.spell;

import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.Failures;
import dev.strait.rewrite.internal.lower.Once;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Removes a cast whose failure is unspecified, or gives null where it cannot fail or narrows an
 * integer. Needs a cast that throws; for the integers also comparisons and an if-then.
 */
public final class CastsToThrowing {
  private static final Map<TypeClass, Long> GREATEST =
      Map.of(
          BuiltinClass.I8,
          (long) Byte.MAX_VALUE,
          BuiltinClass.I16,
          (long) Short.MAX_VALUE,
          BuiltinClass.I32,
          (long) Integer.MAX_VALUE);
  private static final Set<TypeClass> TEXT =
      Set.of(BuiltinClass.STRING, BuiltinClass.VARCHAR, BuiltinClass.FIXEDCHAR);

  private CastsToThrowing() {}

  /** Null for a cast that may fail in another way. */
  public static @Nullable Expression apply(Cast cast) {
    Cast throwing = cast.withFailureBehavior(Cast.FailureBehavior.THROW_EXCEPTION);
    if (cast.failureBehavior() != Cast.FailureBehavior.RETURN_NULL
        || cannotFail(cast.input().type(), cast.type())) {
      return throwing;
    }
    Long greatest = GREATEST.get(cast.type().typeClass());
    if (greatest == null || !Casts.isInteger(cast.input().type()) || !cast.type().nullable()) {
      return null;
    }
    return Once.of(
        cast.input(),
        value ->
            Terms.choose(
                Terms.and(
                    Terms.compare("gte", value, -greatest - 1),
                    Terms.compare("lte", value, greatest)),
                throwing.withInput(value),
                Terms.nullLike(cast)));
  }

  private static boolean cannotFail(Type from, Type to) {
    boolean exact = Casts.isInteger(from) || from instanceof DecimalType;
    boolean isBoolean = from.typeClass() == BuiltinClass.BOOLEAN;
    return Failures.widens(from, to)
        || ((to.nullable() || !from.nullable())
            && ((exact && (Conditions.isFloat(to) || to.typeClass() == BuiltinClass.BOOLEAN))
                || (isBoolean && (Casts.isInteger(to) || Conditions.isFloat(to)))
                || (TEXT.contains(from.typeClass()) && TEXT.contains(to.typeClass()))
                || ((exact || isBoolean || from.typeClass() == BuiltinClass.DATE)
                    && to.typeClass() == BuiltinClass.STRING)));
  }
}
