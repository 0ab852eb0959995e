package dev.strait.testkit.internal.shrink;

import dev.strait.extension.Catalog;
import dev.strait.extension.FunctionId;
import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationInvocation;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.MultiInList;
import dev.strait.plan.expr.Nested;
import dev.strait.plan.expr.NestedList;
import dev.strait.plan.expr.NestedMap;
import dev.strait.plan.expr.NestedStruct;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.ExpressionKind;
import dev.strait.plan.literal.BooleanLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.UserLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import dev.strait.testkit.internal.generate.LiteralMaker;
import dev.strait.type.BuiltinClass;
import dev.strait.type.Types;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Smaller expressions for one expression: a literal, a child, or itself with fewer parts. */
final class ExpressionEdits {
  private static final FunctionId NOT =
      new FunctionId("extension:io.substrait:functions_boolean", "not:bool");

  private ExpressionEdits() {}

  static void addReplacements(Edits edits, Expression expression, Catalog catalog) {
    if (expression instanceof Literal) {
      // Only the catalog knows the fields of a user-defined value.
      edits.add(
          () ->
              expression instanceof UserLiteral
                  ? LiteralMaker.simplest(expression.type(), catalog)
                  : null);
      return;
    }
    edits.add(() -> LiteralMaker.simplest(expression.type(), catalog));
    if (expression.type().typeClass() == BuiltinClass.BOOLEAN) {
      edits.add(() -> BooleanLiteral.of(expression.type(), true));
    }
    if (expression instanceof Subquery subquery) {
      // EXISTS takes any columns and rows, so that more of the relation can go.
      Deque<Rel> pending = new ArrayDeque<>(List.of(subquery.input()));
      while (!pending.isEmpty()) {
        Rel part = pending.remove();
        edits.add(() -> SetPredicate.of(SetPredicate.Operation.EXISTS, part));
        if (part instanceof AggregateRel groups && groups.keys().isEmpty()) {
          // It gives a row where its input has none.
          Expression exists = SetPredicate.of(SetPredicate.Operation.EXISTS, groups.input());
          edits.add(() -> ScalarCall.of(NOT, List.of(exists), exists.type()));
        }
        pending.addAll(part.inputs());
      }
    }
    for (Node child : expression.children()) {
      if (child instanceof Expression) {
        edits.add(() -> child);
      }
    }
  }

  static void addTrims(Edits edits, Node node) {
    if (node instanceof Expression expression) {
      expression(edits, expression);
    } else {
      AggregateCall call = (AggregateCall) node;
      edits.addFewer(call.options(), call::withOptions);
      edits.addFewer(call.sorts(), call::withSorts);
      edits.add(() -> call.withInvocation(AggregationInvocation.ALL));
    }
  }

  private static void expression(Edits edits, Expression expression) {
    switch (ExpressionKind.of(expression)) {
      case LITERAL -> edits.add(() -> expression.type().equals(Types.I32) ? null : Literals.i32(0));
      case SCALAR_CALL -> {
        ScalarCall call = (ScalarCall) expression;
        edits.addFewer(call.arguments(), call::withArguments);
        edits.addFewer(call.options(), call::withOptions);
      }
      case WINDOW_CALL -> {
        WindowCall call = (WindowCall) expression;
        edits.addFewer(call.options(), call::withOptions);
        edits.addFewer(call.partitions(), call::withPartitions);
        edits.addFewer(call.sorts(), call::withSorts);
      }
      case IF_THEN -> {
        IfThen ifThen = (IfThen) expression;
        edits.addFewer(ifThen.clauses(), ifThen::withClauses);
        edits.addIfPresent(ifThen.otherwise(), () -> ifThen.withOtherwise(null));
      }
      case SWITCH -> {
        Switch choice = (Switch) expression;
        edits.addFewer(choice.cases(), choice::withCases);
        edits.addIfPresent(choice.otherwise(), () -> choice.withOtherwise(null));
      }
      case IN_LIST -> {
        InList list = (InList) expression;
        edits.addFewer(list.options(), fewer -> fewer.isEmpty() ? list : list.withOptions(fewer));
      }
      case MULTI_IN_LIST -> {
        MultiInList list = (MultiInList) expression;
        edits.addFewer(list.options(), fewer -> fewer.isEmpty() ? list : list.withOptions(fewer));
        edits.addFewer(
            IntStream.range(0, list.values().size()).boxed().toList(),
            kept -> kept.isEmpty() ? list : withPositions(list, kept));
      }
      case NESTED -> nested(edits, (Nested) expression);
      case FIELD_REFERENCE,
          CAST,
          SUBQUERY,
          DYNAMIC_PARAMETER,
          LAMBDA,
          LAMBDA_INVOCATION,
          CONTEXT_VARIABLE -> {
        // These have no part that they can do without.
      }
    }
  }

  private static MultiInList withPositions(MultiInList list, List<Integer> kept) {
    UnaryOperator<List<Expression>> pick = row -> kept.stream().map(row::get).toList();
    return MultiInList.of(pick.apply(list.values()), list.options().stream().map(pick).toList());
  }

  private static void nested(Edits edits, Nested nested) {
    if (nested instanceof NestedList list) {
      edits.addFewer(list.elements(), list::withElements);
    } else if (nested instanceof NestedMap map) {
      edits.addFewer(map.entries(), map::withEntries);
    } else {
      NestedStruct struct = (NestedStruct) nested;
      edits.addFewer(struct.fields(), fewer -> fewer.isEmpty() ? struct : struct.withFields(fewer));
    }
  }
}
