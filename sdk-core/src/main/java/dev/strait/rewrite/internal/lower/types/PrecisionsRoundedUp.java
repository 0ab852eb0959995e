package dev.strait.rewrite.internal.lower.types;

import dev.strait.extension.internal.TypeWalk;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.ContextVariable;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.plan.literal.TimestampLiteral;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.type.BuiltinClass;
import dev.strait.type.PrecisionType;
import dev.strait.type.Type;
import dev.strait.type.TypeParameter;
import java.math.BigInteger;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Consumer;

/**
 * Removes the precisions of times and timestamps that a consumer lacks. Intervals follow, since
 * they are added to timestamps of their own precision. A cast that would no longer drop digits is
 * refused.
 *
 * @param precisions those that the consumer has
 */
public record PrecisionsRoundedUp(NavigableSet<Integer> precisions, Consumer<String> warn)
    implements TypeWidening {
  /** From here on, 64 bits do not reach the year 9999. */
  private static final int FIRST_WITH_SHORTER_RANGE = 8;

  @Override
  public Type wider(Type type) {
    if (!(type instanceof PrecisionType precise)) {
      return type;
    }
    Integer digits = precisions.ceiling(precise.precision());
    return digits == null
        ? type
        : Type.of(
            type.typeClass(),
            type.nullable(),
            type.variation(),
            List.of(new TypeParameter.IntegerValue(digits)));
  }

  @Override
  public Node prepared(Node node) {
    if (node instanceof ReadRel read && !(read.source() instanceof VirtualTable)) {
      TypeWalk.allIn(read.baseRow()).forEach(this::warnOfRange);
    }
    if (!(node instanceof Expression expression) || !changes(expression.type())) {
      return node;
    }
    Type type = expression.type();
    if (node instanceof Cast || node instanceof ScalarCall) {
      warnOfRange(type);
    }
    if (node instanceof Cast cast) {
      return cast(cast);
    } else if (node instanceof ContextVariable) {
      warn.accept("the current time gets more digits than " + type + " has");
    }
    return node;
  }

  private void warnOfRange(Type type) {
    if (isTimestamp(type)
        && changes(type)
        && ((PrecisionType) wider(type)).precision() >= FIRST_WITH_SHORTER_RANGE) {
      warn.accept(type + " becomes " + wider(type) + ", which holds fewer years");
    }
  }

  private Expression cast(Cast cast) {
    Type from = cast.input().type();
    if (!(cast.type() instanceof PrecisionType to)) {
      requireLosslessParts(from, cast.type());
      return cast;
    } else if (cast.input() instanceof NullLiteral
        || (from instanceof PrecisionType source
            ? source.precision() <= to.precision()
            : from.typeClass() == BuiltinClass.DATE
                || from.typeClass() == BuiltinClass.INTERVAL_YEAR)
        || (cast.input() instanceof StringLiteral text
            && digitsAfterPoint(text.value()) <= to.precision())) {
      return cast;
    } else if (cast.input() instanceof TimestampLiteral literal
        && from.typeClass() == to.typeClass()) {
      return TimestampLiteral.of(
          to,
          Math.floorDiv(
              literal.ticks(),
              BigInteger.TEN.pow(literal.precision() - to.precision()).longValueExact()));
    }
    throw new Refusal(
        "the target lacks "
            + to
            + ", and a cast from "
            + from
            + " to "
            + wider(to)
            + " would keep digits that this one drops");
  }

  private static long digitsAfterPoint(String text) {
    int point = text.indexOf('.');
    return point < 0 ? 0 : text.substring(point + 1).chars().takeWhile(Character::isDigit).count();
  }

  private static boolean isTimestamp(Type type) {
    return type.typeClass() == BuiltinClass.PRECISION_TIMESTAMP
        || type.typeClass() == BuiltinClass.PRECISION_TIMESTAMP_TZ;
  }
}
