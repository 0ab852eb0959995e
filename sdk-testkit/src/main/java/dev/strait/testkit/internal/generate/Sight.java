package dev.strait.testkit.internal.generate;

import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.rel.Rel;
import dev.strait.type.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that an expression can refer to.
 *
 * @param own the input row, if there is one
 * @param outer the rows of enclosing queries
 * @param lambdas the parameters of enclosing lambdas, the innermost first
 * @param holder the anchor by which a subquery sees {@code own}; null where none may stand
 */
record Sight(
    @Nullable StructType own,
    List<Outer> outer,
    List<StructType> lambdas,
    @Nullable Anchor holder) {
  static final Sight NOTHING = new Sight(null, List.of(), List.of(), null);

  /** The anchor of a relation, which gets a number only if something refers to it. */
  static final class Anchor {
    private int number;

    ReferenceRoot use(Draft draft) {
      number = number == 0 ? draft.nextNumber() : number;
      return new ReferenceRoot.OuterAnchor(number);
    }

    Rel putOn(Rel rel) {
      return number == 0 ? rel : rel.withCommon(rel.common().withAnchor(number));
    }
  }

  record Outer(Anchor anchor, StructType row) {}

  Sight over(StructType row) {
    return new Sight(row, outer, List.of(), null);
  }

  Sight over(StructType row, Anchor anchor) {
    return new Sight(row, outer, List.of(), anchor);
  }

  Sight inLambda(StructType parameters) {
    return new Sight(own, outer, prepend(parameters, lambdas), null);
  }

  /** What the relations of a subquery, or the right side of a lateral join, start from. */
  Sight inSubquery() {
    if (own == null || holder == null) {
      throw new DeadEnd();
    }
    return new Sight(null, prepend(new Outer(holder, own), outer), List.of(), null);
  }

  /** Without outer rows: SQL gives an aggregate of those to the outer query. */
  Sight local() {
    return new Sight(own, List.of(), lambdas, null);
  }

  /** The lambdas' parameters, then the input row, then the outer ones. */
  List<StructType> rows() {
    List<StructType> rows = new ArrayList<>(lambdas);
    if (own != null) {
      rows.add(own);
    }
    outer.forEach(each -> rows.add(each.row));
    return rows;
  }

  ReferenceRoot rootOf(int row, Draft draft) {
    int pastLambdas = row - lambdas.size();
    if (pastLambdas < 0) {
      return new ReferenceRoot.LambdaParameters(row);
    }
    int pastOwn = own == null ? pastLambdas : pastLambdas - 1;
    return pastOwn < 0 ? ReferenceRoot.INPUT : outer.get(pastOwn).anchor.use(draft);
  }

  private static <T> List<T> prepend(T first, List<T> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }
}
