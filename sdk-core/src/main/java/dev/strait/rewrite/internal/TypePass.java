package dev.strait.rewrite.internal;

import dev.strait.extension.Catalog;
import dev.strait.extension.FunctionId;
import dev.strait.extension.internal.TypeWalk;
import dev.strait.internal.shared.DeepStack;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.plan.ParameterBinding;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.ContextVariable;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.NestedList;
import dev.strait.plan.expr.NestedMap;
import dev.strait.plan.expr.NestedStruct;
import dev.strait.plan.expr.TypeArgument;
import dev.strait.plan.internal.Calls;
import dev.strait.plan.internal.analysis.ExpressionKind;
import dev.strait.plan.internal.analysis.TableAccess;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.ExtensionLeafRel;
import dev.strait.plan.rel.ExtensionMultiRel;
import dev.strait.plan.rel.ExtensionRel;
import dev.strait.plan.rel.ExtensionSingleRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SchemaRule;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Puts each type that a plan states through a rule, once. Types that are derived, such as those of
 * field references, follow.
 */
public final class TypePass {
  private final UnaryOperator<Type> rule;
  private final UnaryOperator<FunctionId> functions;
  private final RewritePass pass;
  private final Map<Type, Type> results = new HashMap<>();

  /** {@code rule} sees a type after the types inside it, and {@code functions} every function. */
  public TypePass(
      Catalog catalog,
      UnaryOperator<Type> rule,
      UnaryOperator<FunctionId> functions,
      RewritePass.Step... after) {
    this.rule = rule;
    this.functions = functions;
    this.pass = RewritePass.restating(catalog, this::restate, after);
  }

  public Plan rewrite(Plan plan) {
    Plan result = pass.rewrite(plan);
    List<Type> aliases = plan.typeAliases().stream().map(this::type).toList();
    List<ParameterBinding> bindings =
        plan.parameterBindings().stream()
            .map(binding -> new ParameterBinding(binding.id(), literal(binding.value())))
            .toList();
    return aliases.equals(plan.typeAliases()) && bindings.equals(plan.parameterBindings())
        ? result
        : result.withTypeAliases(aliases).withParameterBindings(bindings);
  }

  public ExtendedExpression rewrite(ExtendedExpression expression) {
    NamedStruct before = expression.baseSchema();
    NamedStruct after = before == null ? null : schema(before);
    return pass.rewrite(
        Objects.equals(before, after) ? expression : expression.withBaseSchema(after));
  }

  public Node rewrite(Node node) {
    return pass.rewrite(node);
  }

  private Type type(Type type) {
    return results.computeIfAbsent(
        type,
        unused ->
            TypeWalk.rewrite(type, inner -> DeepStack.onCallerThread(() -> rule.apply(inner))));
  }

  /** A row is no value, so the rule sees its own struct only for the sake of a variation. */
  private StructType row(StructType row) {
    return (StructType)
        Types.struct(row.fields().stream().map(this::type).toList())
            .withNullable(row.nullable())
            .withVariation(row.variation() == null ? null : type(row).variation());
  }

  private NamedStruct schema(NamedStruct schema) {
    return new NamedStruct(schema.names(), row(schema.struct()));
  }

  private Literal literal(Literal literal) {
    return DeepStack.call(literal.depth(), () -> new LiteralRetyper(this::type).retype(literal));
  }

  /** The node with what it states itself changed, over the same children. */
  private Node restate(Node node) {
    Node typed =
        node instanceof Rel rel
            ? relation(rel)
            : node instanceof Call call ? call(call) : expression((Expression) node);
    Node result = Comparisons.replace(typed, functions);
    return result.equals(node) ? node : result;
  }

  private Rel relation(Rel rel) {
    if (rel instanceof ExtensionRel extension) {
      return extension(extension);
    }
    NamedStruct stated = TableAccess.schemaIn(rel);
    return stated == null ? rel : TableAccess.withSchema(rel, schema(stated));
  }

  /** The relation's own rule still reads the old types from its payload. */
  private Rel extension(ExtensionRel rel) {
    SchemaRule own = rel.rule();
    if (own == null || !rel.hasKnownSchema()) {
      return rel;
    }
    StructType output = row(rel.directSchema());
    List<StructType> before = rel.inputs().stream().map(Rel::schema).toList();
    List<StructType> after = before.stream().map(this::row).toList();
    if (output.equals(rel.directSchema()) && after.equals(before)) {
      return rel;
    }
    SchemaRule changed =
        (detail, inputs) ->
            inputs.equals(before) || inputs.equals(after) ? output : own.derive(detail, inputs);
    ExtensionRel result =
        rel instanceof ExtensionLeafRel
            ? ExtensionLeafRel.of(rel.detail(), changed)
            : rel instanceof ExtensionSingleRel single
                ? ExtensionSingleRel.of(single.input(), rel.detail(), changed)
                : ExtensionMultiRel.of(rel.inputs(), rel.detail(), changed);
    return result.withCommon(rel.common());
  }

  private Node call(Call call) {
    List<Argument> arguments = new ArrayList<>(call.arguments());
    arguments.replaceAll(
        each -> each instanceof TypeArgument given ? new TypeArgument(type(given.type())) : each);
    return Calls.with(call, functions.apply(call.function()), arguments, type(call.type()));
  }

  private Expression expression(Expression expression) {
    return switch (ExpressionKind.of(expression)) {
      case LITERAL -> literal((Literal) expression);
      case CAST -> ((Cast) expression).withType(type(expression.type()));
      case DYNAMIC_PARAMETER -> ((DynamicParameter) expression).withType(type(expression.type()));
      case LAMBDA -> ((Lambda) expression).withParameters(row(((Lambda) expression).parameters()));
      case FIELD_REFERENCE -> ((FieldReference) expression).withKeys(this::literal);
      case NESTED -> nested(expression, type(expression.type()));
      case CONTEXT_VARIABLE -> variable((ContextVariable) expression, type(expression.type()));
      case SCALAR_CALL,
          WINDOW_CALL,
          IF_THEN,
          SWITCH,
          IN_LIST,
          MULTI_IN_LIST,
          SUBQUERY,
          LAMBDA_INVOCATION ->
          expression;
    };
  }

  private static Expression nested(Expression nested, Type type) {
    requireSameClass(nested, type);
    if (nested instanceof NestedStruct struct) {
      return struct.withNullable(type.nullable()).withVariation(type.variation());
    }
    return nested instanceof NestedList list
        ? list.withNullable(type.nullable()).withVariation(type.variation())
        : ((NestedMap) nested).withNullable(type.nullable()).withVariation(type.variation());
  }

  private static Expression variable(ContextVariable variable, Type type) {
    requireSameClass(variable, type);
    return variable.withType(type);
  }

  private static void requireSameClass(Expression expression, Type type) {
    if (!type.typeClass().equals(expression.type().typeClass())) {
      throw LiteralRetyper.refusal(expression, type);
    }
  }
}
