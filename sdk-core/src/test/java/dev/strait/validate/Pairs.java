package dev.strait.validate;

import static dev.strait.plan.Samples.call;
import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.function;
import static dev.strait.plan.Samples.table;

import dev.strait.extension.Catalog;
import dev.strait.extension.Deprecation;
import dev.strait.extension.Derivation;
import dev.strait.extension.Extension;
import dev.strait.extension.FunctionDeclaration;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.Overload;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Hint;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.provider.Arguments;

/** For each rule, a plan that breaks just that rule, and its twin that passes. */
abstract class Pairs {
  static final Catalog CATALOG =
      Catalog.of(
          Extension.builder(function("").extension())
              .function(
                  scalar(
                          "neg",
                          Overload.builder()
                              .value("x", "i32")
                              .option("overflow", "ERROR", "SILENT")
                              .returns("i32"))
                      .build())
              .function(
                  scalar("old", Overload.builder().returns("i32"))
                      .deprecation(Deprecation.of("1.0.0", ""))
                      .build())
              .function(
                  scalar(
                          "same",
                          Overload.builder().value("x", "i32").value("y", "i32").returns("boolean"))
                      .build())
              .function(
                  scalar(
                          "minus",
                          Overload.builder().value("x", "i32").value("y", "i32").returns("i32"))
                      .build())
              .function(
                  FunctionDeclaration.builder(FunctionKind.WINDOW, "rank")
                      .overload(Overload.builder().returns("i32").build())
                      .build())
              .function(
                  FunctionDeclaration.builder(FunctionKind.AGGREGATE, "mean")
                      .overload(
                          Overload.builder()
                              .value("x", "i32")
                              .decomposable(Overload.Decomposable.MANY)
                              .intermediate(Derivation.parse("string"))
                              .returns("fp64")
                              .build())
                      .build())
              .function(
                  FunctionDeclaration.builder(FunctionKind.AGGREGATE, "once")
                      .overload(
                          Overload.builder()
                              .value("x", "i32")
                              .decomposable(Overload.Decomposable.ONE)
                              .intermediate(Derivation.parse("i32"))
                              .returns("i32")
                              .build())
                      .build())
              .build());
  static final ReadRel IN = table("a: i32, b: boolean, c: string, m: map<i32,list<i32>>");

  static final Expression A = col(IN, 0);
  static final Expression B = col(IN, 1);
  static final Expression C = col(IN, 2);
  static final Rel INTS = IN.withEmit(0);
  static final List<SortField> BY_A = List.of(SortField.of(A, SortField.Direction.ASC_NULLS_LAST));

  private final List<Arguments> pairs = new ArrayList<>();

  abstract void addAll();

  static List<Arguments> all() {
    List<Arguments> all = new ArrayList<>();
    for (Pairs group : List.of(new PlanPairs(), new RelationPairs(), new ExpressionPairs())) {
      group.addAll();
      all.addAll(group.pairs);
    }
    return all;
  }

  /** A plan of a relation or an expression, with as many names as it needs. */
  static Plan plan(Object part) {
    if (part instanceof Plan plan) {
      return plan;
    }
    Rel rel =
        part instanceof Expression value
            ? ProjectRel.of(IN, List.of(value))
            : part instanceof AggregateCall call
                ? AggregateRel.of(
                    IN, List.of(), List.of(), List.of(new AggregateRel.Measure(call, null)))
                : (Rel) part;
    return Plan.of(rel, Collections.nCopies(rel.schema().nameCount(), "n"));
  }

  <T> void pair(String code, T wrong, T right, Function<T, Object> make) {
    pairs.add(Arguments.of(code, plan(make.apply(wrong)), plan(make.apply(right))));
  }

  void pair(String code, Object wrong, Object right) {
    pair(code, wrong, right, part -> part);
  }

  private static FunctionDeclaration.Builder scalar(String name, Overload.Builder overload) {
    return FunctionDeclaration.builder(FunctionKind.SCALAR, name).overload(overload.build());
  }

  static Rel anchored(Rel rel, int anchor) {
    return rel.withCommon(rel.common().withAnchor(anchor));
  }

  static Rel hinted(Hint hint) {
    return IN.withCommon(RelCommon.NONE.withHint(hint));
  }
}
