package dev.strait.conformance.planted;

import static java.util.Objects.requireNonNull;

import dev.strait.eval.Evaluator;
import dev.strait.eval.function.ScalarFunction;
import dev.strait.extension.Catalog;
import dev.strait.extension.Extension;
import dev.strait.extension.FunctionDeclaration;
import dev.strait.extension.FunctionId;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.OptionDeclaration;
import dev.strait.extension.Overload;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.Rewriter;
import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import dev.strait.type.Types;
import dev.strait.yaml.StandardCatalog;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The pieces from which bugs make the plans that they run. */
final class Rewrites {
  private static final String URN = "extension:dev.strait:planted";
  private static final FunctionId CHANGED = new FunctionId(URN, "changed:any_i32");
  private static final FunctionId TEXT_KEY = new FunctionId(URN, "text_key:any");

  /** The standard one, with two functions whose code each bug gives. */
  static final Catalog CATALOG =
      StandardCatalog.latest()
          .with(
              Extension.builder(URN)
                  .function(
                      scalar(
                          "changed",
                          Overload.builder()
                              .value("x", "any1")
                              .value("tag", "i32")
                              .returns("any1")))
                  .function(
                      scalar("text_key", Overload.builder().value("x", "any1").returns("string")))
                  .build());

  private Rewrites() {}

  private static FunctionDeclaration scalar(String name, Overload.Builder overload) {
    return FunctionDeclaration.builder(FunctionKind.SCALAR, name)
        .overload(overload.build())
        .build();
  }

  static Evaluator withHelper(Evaluator evaluator, ScalarFunction helper) {
    return evaluator.withScalar(CHANGED, helper).withScalar(TEXT_KEY, helper);
  }

  /** A value of the same type, made by the bug's helper. Its second argument is {@code tag}. */
  static Expression changed(Expression value, int tag) {
    return ScalarCall.of(CHANGED, List.of(value, Literals.i32(tag)), value.type());
  }

  /** A string that the bug's helper makes of a text. Other values stay. */
  static Expression textKey(Expression value) {
    return Set.of(BuiltinClass.STRING, BuiltinClass.VARCHAR, BuiltinClass.FIXEDCHAR)
            .contains(value.type().typeClass())
        ? ScalarCall.of(
            TEXT_KEY, List.of(value), Types.STRING.withNullable(value.type().nullable()))
        : value;
  }

  /** A call of a test that is never null, such as {@code is_true}. */
  static Expression test(String name, Expression... arguments) {
    return ScalarCall.of(CATALOG.candidates(name).get(0).id(), List.of(arguments), Types.BOOLEAN);
  }

  /** A condition that gives {@code verdict} in place of null. */
  static Expression nullAs(boolean verdict, Expression condition) {
    return condition == null || !condition.type().nullable()
        ? condition
        : test(verdict ? "is_not_false" : "is_true", condition);
  }

  /** Makes a value nullable again, so that nothing above it changes its type. */
  static Expression typedAs(Type type, Expression value) {
    return value.type().equals(type)
        ? value
        : Cast.of(value, type, Cast.FailureBehavior.THROW_EXCEPTION);
  }

  static Rel typedAs(Rel original, Rel changed) {
    if (original.schema().equals(changed.schema())) {
      return changed;
    }
    List<Type> types = original.schema().fields();
    List<Expression> columns = columns(changed);
    return ProjectRel.of(
            changed,
            IntStream.range(0, types.size())
                .mapToObj(i -> typedAs(types.get(i), columns.get(i)))
                .toList())
        .withEmit(IntStream.range(types.size(), 2 * types.size()).toArray());
  }

  static List<Expression> columns(Rel rel) {
    return IntStream.range(0, rel.schema().fields().size())
        .<Expression>mapToObj(i -> FieldReference.column(rel.schema(), i))
        .toList();
  }

  /** A relation without columns stays as it is, since it has nothing to group by. */
  static Rel distinct(Rel rel) {
    List<Expression> keys = columns(rel);
    return keys.isEmpty()
        ? rel
        : AggregateRel.of(
            rel, keys, List.of(IntStream.range(0, keys.size()).boxed().toList()), List.of());
  }

  /** The rows of {@code rel} in which none of the values is null. */
  static Rel withoutNulls(Rel rel, List<Expression> values) {
    Rel result = rel;
    for (Expression value : values) {
      if (value.type().nullable()) {
        result = FilterRel.of(result, test("is_not_null", value));
      }
    }
    return result;
  }

  static Rel withoutNulls(Rel rel) {
    return withoutNulls(rel, columns(rel));
  }

  static boolean isOuter(Node node) {
    return node instanceof FieldReference reference
        && (reference.root() instanceof ReferenceRoot.OuterAnchor
            || reference.root() instanceof ReferenceRoot.OuterSteps);
  }

  static boolean hasOuter(Node node) {
    return Nodes.walk(node).anyMatch(Rewrites::isOuter);
  }

  static <T> List<T> each(List<T> items, UnaryOperator<T> change) {
    return items.stream().map(change).toList();
  }

  static Rewriter ofOptions(Function<Call, List<FunctionOption>> options) {
    return Rewriter.using(CATALOG)
        .onExpression(
            ScalarCall.class, call -> ifChanged(call, options.apply(call), call::withOptions))
        .onExpression(
            WindowCall.class, call -> ifChanged(call, options.apply(call), call::withOptions))
        .onAggregateCall(call -> ifChanged(call, options.apply(call), call::withOptions));
  }

  static List<OptionDeclaration> declaredOptions(Call call) {
    return requireNonNull(CATALOG.candidate(call.function())).overload().options();
  }

  static ScalarCall swapped(ScalarCall call) {
    return call.withArguments(reversed(call.arguments()));
  }

  static <T> List<T> reversed(List<T> items) {
    List<T> other = new ArrayList<>(items);
    Collections.reverse(other);
    return other;
  }

  /** A relation without outer references, for a second place in one plan. */
  static Rel withoutAnchors(Rel rel) {
    return Rewriter.using(Rewrites.CATALOG)
        .onRelation(Rel.class, each -> each.withCommon(each.common().withAnchor(null)))
        .rewrite(rel);
  }

  static Expression rowNumber(List<Expression> partitions) {
    return WindowCall.of(
            Rewrites.CATALOG.candidates("row_number").get(0).id(),
            List.of(),
            Types.I64.withNullable(true))
        .withPartitions(partitions);
  }

  static Expression isFirstOf(List<Expression> partitions) {
    return test("is_not_distinct_from", rowNumber(partitions), Literals.i64(1));
  }

  /** A number of its own for each row in which a value is null, and 0 for the others. */
  static Expression apartIfNull(List<Expression> values) {
    return IfThen.of(
        values.stream()
            .map(value -> new IfThen.Clause(test("is_null", value), rowNumber(List.of())))
            .toList(),
        typedAs(Types.I64.withNullable(true), Literals.i64(0)));
  }

  private static <T extends Call> T ifChanged(
      T call, List<FunctionOption> options, Function<List<FunctionOption>, T> with) {
    return options.equals(call.options()) ? call : with.apply(options);
  }
}
