package dev.strait.rewrite.internal.lower;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.NestedMap;
import dev.strait.plan.expr.ScalarSubquery;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.ExtensionRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.rewrite.Nodes;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.LengthType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import java.util.List;
import java.util.Set;

/**
 * Tells what cannot fail, and so may be computed for rows that the plan would never have given it.
 * What is not known counts as able to.
 */
public final class Failures {
  private static final Set<String> TOTAL_FUNCTIONS =
      Set.of(
          "and",
          "or",
          "not",
          "xor",
          "and_not",
          "equal",
          "not_equal",
          "lt",
          "lte",
          "gt",
          "gte",
          "between",
          "is_not_distinct_from",
          "is_distinct_from",
          "is_null",
          "is_not_null",
          "is_true",
          "is_not_true",
          "is_false",
          "is_not_false",
          "is_nan",
          "is_finite",
          "is_infinite",
          "coalesce",
          "nullif",
          "least",
          "greatest",
          "least_skip_null",
          "greatest_skip_null",
          "bitwise_and",
          "bitwise_or",
          "bitwise_xor",
          "bitwise_not",
          "sign",
          "like",
          "starts_with",
          "ends_with",
          "contains",
          "char_length",
          "count",
          "min",
          "max",
          "any_value",
          "bool_and",
          "bool_or",
          "row_number",
          "rank",
          "dense_rank");
  private static final List<TypeClass> INTEGERS =
      List.of(BuiltinClass.I8, BuiltinClass.I16, BuiltinClass.I32, BuiltinClass.I64);
  private static final List<Integer> DIGITS_OF_INTEGERS = List.of(3, 5, 10, 19);

  private Failures() {}

  /**
   * For an expression, a measure, or a relation with all its inputs. A part without columns does
   * not count: engines fold it before the first row.
   */
  public static boolean arePossibleIn(Node node) {
    return Nodes.<Verdict>fold(
            node,
            (part, below) -> {
              boolean varies =
                  !(part instanceof Expression)
                      || part instanceof FieldReference
                      || part instanceof WindowCall
                      || below.stream().anyMatch(Verdict::varies);
              return new Verdict(
                  varies, varies && (!isTotal(part) || below.stream().anyMatch(Verdict::mayFail)));
            })
        .mayFail();
  }

  private record Verdict(boolean varies, boolean mayFail) {}

  /** Whether the node by itself has a result for all operands. */
  public static boolean isTotal(Node node) {
    if (node instanceof Call call) {
      return TOTAL_FUNCTIONS.contains(StandardFunctions.nameOf(call));
    } else if (node instanceof Cast cast) {
      return widens(cast.input().type(), cast.type());
    } else if (node instanceof Join join) {
      return join.type() != JoinType.LEFT_SINGLE && join.type() != JoinType.RIGHT_SINGLE;
    }
    return !(node instanceof ScalarSubquery
        || node instanceof ExtensionRel
        || node instanceof ReferenceRel
        || node instanceof NestedMap);
  }

  /** Whether every value of one type is a value of the other. */
  public static boolean widens(Type from, Type to) {
    if (from.nullable() && !to.nullable()) {
      return false;
    }
    int size = INTEGERS.indexOf(from.typeClass());
    if (to instanceof DecimalType wide) {
      int digits = wide.precision() - wide.scale();
      return from instanceof DecimalType narrow
          ? narrow.scale() <= wide.scale() && narrow.precision() - narrow.scale() <= digits
          : size >= 0 && DIGITS_OF_INTEGERS.get(size) <= digits;
    } else if (from.typeClass() == BuiltinClass.VARCHAR
        || from.typeClass() == BuiltinClass.FIXEDCHAR) {
      return to.typeClass() == BuiltinClass.STRING
          || (to.typeClass() == BuiltinClass.VARCHAR
              && ((LengthType) from).length() <= ((LengthType) to).length())
          || from.withNullable(to.nullable()).equals(to);
    }
    return from.withNullable(to.nullable()).equals(to)
        || (size >= 0 && size <= INTEGERS.indexOf(to.typeClass()))
        || (to.typeClass() == BuiltinClass.FP64
            && (from.typeClass() == BuiltinClass.FP32 || (size >= 0 && size < 3)));
  }
}
