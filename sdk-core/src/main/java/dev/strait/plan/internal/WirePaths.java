package dev.strait.plan.internal;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.InSubquery;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.LambdaInvocation;
import dev.strait.plan.expr.MultiInList;
import dev.strait.plan.expr.Nested;
import dev.strait.plan.expr.NestedList;
import dev.strait.plan.expr.NestedMap;
import dev.strait.plan.expr.SetComparison;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.DdlRel;
import dev.strait.plan.rel.Distribution;
import dev.strait.plan.rel.ExchangeRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.ExtensionMultiRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WindowRel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The protobuf fields that lead from a node to each of its children, in the children's order. */
final class WirePaths {
  private final Iterator<Node> children;
  private final List<Step> paths = new ArrayList<>();

  /** The way to one child. Few are ever printed. */
  record Step(String pattern, int index, @Nullable Node child) {
    @Override
    public String toString() {
      String field = index < 0 ? pattern : pattern.replace("%", Integer.toString(index));
      return child == null ? field : field + "." + kindOf(child);
    }
  }

  private WirePaths(Node node) {
    children = node.children().iterator();
  }

  static List<Step> toChildrenOf(Node node) {
    WirePaths paths = new WirePaths(node);
    if (node instanceof Rel rel) {
      paths.inputs(rel);
      paths.expressionsOf(rel);
    } else if (node instanceof Call call) {
      paths.call(call);
    } else {
      paths.expression((Expression) node);
    }
    return paths.paths;
  }

  /** The field of {@code Rel} or {@code Expression} that holds a node of this kind. */
  static String kindOf(Node node) {
    if (node instanceof Literal || node instanceof Subquery || node instanceof Nested) {
      return node instanceof Literal ? "literal" : node instanceof Nested ? "nested" : "subquery";
    }
    String name = node.getClass().getSimpleName();
    return switch (name) {
      case "FieldReference" -> "selection";
      case "ScalarCall" -> "scalar_function";
      case "WindowCall" -> "window_function";
      case "Switch" -> "switch_expression";
      case "InList" -> "singular_or_list";
      case "MultiInList" -> "multi_or_list";
      case "ContextVariable" -> "execution_context_variable";
      default ->
          snakeCase(
              name.endsWith("Rel") ? name.substring(0, name.length() - "Rel".length()) : name);
    };
  }

  private static String snakeCase(String name) {
    StringBuilder words = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      words.append(i > 0 && Character.isUpperCase(c) ? "_" : "").append(Character.toLowerCase(c));
    }
    return words.toString();
  }

  private void inputs(Rel rel) {
    if (rel instanceof Join || rel instanceof CrossRel) {
      one("left");
      one("right");
    } else if (rel instanceof SetRel || rel instanceof ExtensionMultiRel) {
      each("inputs[%]", rel.inputs());
    } else {
      each(rel instanceof DdlRel ? "view_definition" : "input", rel.inputs());
    }
  }

  private void expressionsOf(Rel rel) {
    if (rel instanceof ReadRel read) {
      if (read.source() instanceof VirtualTable table) {
        rows("virtual_table.expressions", table.rows());
      }
      optional("filter", read.filter());
      rest("best_effort_filter");
    } else if (rel instanceof Join join) {
      join(join);
    } else if (rel instanceof AggregateRel aggregate) {
      each("grouping_expressions[%]", aggregate.keys());
      for (int i = 0; i < aggregate.measures().size(); i++) {
        bare("measures[" + i + "].measure");
        optional("measures[" + i + "].filter", aggregate.measures().get(i).filter());
      }
    } else if (rel instanceof FetchRel fetch) {
      optional("offset_expr", fetch.offset());
      rest("count_expr");
    } else if (rel instanceof TopNRel top) {
      each("sorts[%].expr", top.sorts());
      optional("offset", top.offset());
      rest("count");
    } else if (rel instanceof WindowRel window) {
      eachBare("window_functions", window.calls());
      each("partition_expressions[%]", window.partitions());
      rest("sorts[%].expr");
    } else if (rel instanceof ExchangeRel exchange) {
      if (exchange.distribution() instanceof Distribution.Scatter scatter) {
        eachBare("scatter_by_fields.fields", scatter.fields());
      }
      rest(
          exchange.distribution() instanceof Distribution.SingleBucket
              ? "single_target.expression"
              : "multi_target.expression");
    } else if (rel instanceof ExpandRel expand) {
      for (int i = 0; i < expand.fields().size(); i++) {
        ExpandRel.Field field = expand.fields().get(i);
        each(
            "fields["
                + i
                + (field instanceof ExpandRel.Consistent
                    ? "].consistent_field"
                    : "].switching_field.duplicates[%]"),
            field.expressions());
      }
    } else if (rel instanceof UpdateRel update) {
      optional("condition", update.condition());
      rest("transformations[%].transformation");
    } else if (rel instanceof DdlRel ddl) {
      eachBare("table_defaults.fields", Objects.requireNonNullElse(ddl.defaults(), List.of()));
    } else if (rel instanceof SortRel) {
      rest("sorts[%].expr");
    } else {
      rest(rel instanceof FilterRel ? "condition" : "expressions[%]");
    }
  }

  private void join(Join join) {
    List<JoinKey> keys =
        join instanceof HashJoinRel hash
            ? hash.keys()
            : join instanceof MergeJoinRel merge ? merge.keys() : null;
    for (int i = 0; keys != null && i < keys.size(); i++) {
      bare("keys[" + i + "].left");
      bare("keys[" + i + "].right");
    }
    optional(keys == null ? "expression" : "residual_expression", join.condition());
    rest("post_join_filter");
  }

  private void call(Call call) {
    for (int i = 0; i < call.arguments().size(); i++) {
      if (call.arguments().get(i) instanceof Expression) {
        one("arguments[" + i + "].value");
      }
    }
    if (call instanceof WindowCall window) {
      each("partitions[%]", window.partitions());
    }
    rest("sorts[%].expr");
  }

  private void expression(Expression expression) {
    if (expression instanceof IfThen ifThen) {
      for (int i = 0; i < ifThen.clauses().size(); i++) {
        one("ifs[" + i + "].if");
        optional("ifs[" + i + "].then", ifThen.clauses().get(i).result());
      }
      rest("else");
    } else if (expression instanceof Switch choice) {
      one("match");
      for (int i = 0; i < choice.cases().size(); i++) {
        bare("ifs[" + i + "].if");
        one("ifs[" + i + "].then");
      }
      rest("else");
    } else if (expression instanceof InList) {
      one("value");
      rest("options[%]");
    } else if (expression instanceof MultiInList list) {
      each("value[%]", list.values());
      rows("options", list.options());
    } else if (expression instanceof Subquery subquery) {
      subquery(subquery);
    } else if (expression instanceof NestedMap map) {
      for (int i = 0; i < map.entries().size(); i++) {
        one("map.key_values[" + i + "].key");
        one("map.key_values[" + i + "].value");
      }
    } else if (expression instanceof Nested) {
      rest(expression instanceof NestedList ? "list.values[%]" : "struct.fields[%]");
    } else if (expression instanceof LambdaInvocation) {
      bare("lambda");
      rest("arguments.fields[%]");
    } else {
      rest(
          expression instanceof Lambda
              ? "body"
              : expression instanceof Cast ? "input" : "expression");
    }
  }

  private void subquery(Subquery subquery) {
    if (subquery instanceof InSubquery in) {
      each("in_predicate.needles[%]", in.needles());
      one("in_predicate.haystack");
    } else if (subquery instanceof SetComparison) {
      one("set_comparison.left");
      one("set_comparison.right");
    } else {
      one(subquery instanceof SetPredicate ? "set_predicate.tuples" : "scalar.input");
    }
  }

  private void one(String field) {
    paths.add(new Step(field, -1, children.next()));
  }

  /** For a field that can hold only one kind of node. */
  private void bare(String field) {
    children.next();
    paths.add(new Step(field, -1, null));
  }

  private void optional(String field, @Nullable Node child) {
    if (child != null) {
      one(field);
    }
  }

  /** A {@code %} in the pattern stands for the index. */
  private void each(String pattern, List<?> items) {
    for (int i = 0; i < items.size(); i++) {
      paths.add(new Step(pattern, i, children.next()));
    }
  }

  private void eachBare(String field, List<?> items) {
    for (int i = 0; i < items.size(); i++) {
      bare(field + "[" + i + "]");
    }
  }

  private void rows(String field, List<List<Expression>> rows) {
    for (int i = 0; i < rows.size(); i++) {
      each(field + "[" + i + "].fields[%]", rows.get(i));
    }
  }

  private void rest(String pattern) {
    for (int i = 0; children.hasNext(); i++) {
      paths.add(new Step(pattern, i, children.next()));
    }
  }
}
