package dev.strait.yaml.internal;

import dev.strait.dialect.SupportedFunction;
import dev.strait.plan.literal.BooleanLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.target.OwnFunction;
import dev.strait.target.Target;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A target as the maps and lists of its file. */
public final class TargetSerializer {
  private TargetSerializer() {}

  public static Map<String, Object> treeOf(Target target) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("format", TargetMapper.FORMAT);
    tree.put("name", target.name());
    put(tree, "measured_on", target.measuredOn());
    tree.put("spec", target.spec().toString());
    put(tree, "dialect", new DialectSerializer(target.dialect()).tree());
    put(tree, "refuses", target.refuses());
    put(tree, "misreads", target.misreads());
    put(tree, "faults", target.faults());
    put(
        tree,
        "approximates",
        target.approximations().stream().map(TargetSerializer::treeOf).toList());
    put(
        tree,
        "own_functions",
        target.ownFunctions().stream().map(TargetSerializer::treeOf).toList());
    return tree;
  }

  private static Map<String, Object> treeOf(Target.Approximation approximation) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("option", approximation.option());
    tree.put("values", List.of(approximation.value()));
    put(tree, "functions", approximation.functions());
    return tree;
  }

  private static Map<String, Object> treeOf(OwnFunction own) {
    SupportedFunction standard = own.standard();
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("names", List.of(standard.name()));
    tree.put("source", standard.extension());
    tree.put("impls", standard.overloads());
    put(tree, "options", standard.options());
    put(tree, "min_arguments", standard.minArguments());
    put(tree, "max_arguments", standard.maxArguments());
    put(tree, "when", own.fixed());
    tree.put("as", own.name());
    tree.put("extension", own.extension());
    put(tree, "bare_names", own.bare() ? true : null);
    if (own.arguments() != null) {
      tree.put("arguments", own.arguments().stream().map(TargetSerializer::treeOf).toList());
    }
    put(tree, "returns", own.returns() == null ? null : own.returns().toString());
    return tree;
  }

  private static Object treeOf(OwnFunction.Slot slot) {
    if (slot instanceof OwnFunction.Given given) {
      return "$" + given.position();
    }
    Literal value = ((OwnFunction.Constant) slot).value();
    if (value instanceof IntegerLiteral integer) {
      return integer.value() + "::" + integer.type();
    }
    return value instanceof StringLiteral text
        ? Map.of("text", text.value())
        : String.valueOf(((BooleanLiteral) value).value());
  }

  private static void put(Map<String, Object> tree, String key, @Nullable Object value) {
    if (value != null && !value.equals("") && !value.equals(List.of()) && !value.equals(Map.of())) {
      tree.put(key, value);
    }
  }
}
