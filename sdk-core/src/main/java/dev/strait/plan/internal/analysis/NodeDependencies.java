package dev.strait.plan.internal.analysis;

import dev.strait.extension.FunctionId;
import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.TypeArgument;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions and types that one node holds itself, without those of its children. */
public final class NodeDependencies {
  private NodeDependencies() {}

  public static Stream<FunctionId> functionsIn(Node node) {
    if (node instanceof ScalarCall call) {
      return Stream.of(call.function());
    } else if (node instanceof Call call) {
      return Stream.concat(Stream.of(call.function()), comparisonsIn(node));
    }
    return node instanceof Rel ? comparisonsIn(node) : Stream.empty();
  }

  public static Set<FunctionId> functionsIn(Stream<Node> nodes) {
    return nodes.flatMap(NodeDependencies::functionsIn).collect(Collectors.toSet());
  }

  /** The functions that compare in a sort or a join key. */
  public static Stream<FunctionId> comparisonsIn(Node node) {
    List<@Nullable FunctionId> functions = new ArrayList<>();
    sortsOf(node).forEach(sort -> functions.add(sort.comparison()));
    ReferenceRowKind.keysOf(node).forEach(key -> functions.add(key.customComparison()));
    return functions.stream().flatMap(Stream::ofNullable);
  }

  public static List<Type> typesIn(Node node) {
    List<Type> types = new ArrayList<>();
    NamedStruct table = TableAccess.schemaIn(node);
    if (table != null) {
      types.addAll(table.struct().fields());
    }
    if (node instanceof Rel rel) {
      types.addAll(rel.directSchema().fields());
    } else {
      types.add(node instanceof Call call ? call.type() : ((Expression) node).type());
    }
    if (node instanceof Call call) {
      for (Argument argument : call.arguments()) {
        if (argument instanceof TypeArgument type) {
          types.add(type.type());
        }
      }
    }
    return types;
  }

  public static List<SortField> sortsOf(Node node) {
    if (node instanceof Rel rel) {
      return switch (RelKind.of(rel)) {
        case SORT -> ((SortRel) rel).sorts();
        case TOP_N -> ((TopNRel) rel).sorts();
        case WINDOW -> ((WindowRel) rel).sorts();
        case READ,
            FILTER,
            PROJECT,
            AGGREGATE,
            FETCH,
            EXPAND,
            EXCHANGE,
            CROSS,
            JOIN,
            LATERAL_JOIN,
            HASH_JOIN,
            MERGE_JOIN,
            NESTED_LOOP_JOIN,
            SET,
            REFERENCE,
            WRITE,
            UPDATE,
            DDL,
            EXTENSION_LEAF,
            EXTENSION_SINGLE,
            EXTENSION_MULTI ->
            List.of();
      };
    }
    if (node instanceof WindowCall call) {
      return call.sorts();
    }
    return node instanceof AggregateCall call ? call.sorts() : List.of();
  }
}
