package dev.strait.testkit.internal.generate;

import dev.strait.dialect.Dialect;
import dev.strait.eval.Evaluator;
import dev.strait.extension.Catalog;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.internal.analysis.RelKind;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WriteRel;
import dev.strait.rewrite.Nodes;
import dev.strait.target.Target;
import dev.strait.type.NamedStruct;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a {@code Profile}.
 *
 * @param weights factors on the usual weights
 * @param code gives an evaluator the user's functions and types
 * @param nodes holds for each node of a plan; null allows all
 * @param failures whether some plans are to fail
 * @param fit null unless the plans are for a target
 */
public record ProfileSettings(
    Catalog catalog,
    int size,
    Range range,
    Map<NodeKind, Double> weights,
    List<Table> tables,
    @Nullable Dialect dialect,
    UserValues userValues,
    UnaryOperator<Evaluator> code,
    @Nullable Predicate<Node> nodes,
    boolean failures,
    @Nullable TargetFit fit) {
  static final UnaryOperator<Evaluator> NO_CODE = evaluator -> evaluator;

  /** What a plan promises beyond being valid. */
  public enum Range {
    /** Nothing. */
    ANY,
    /** Determined rows, by the {@link RunnableRules}. */
    NARROW,
    /** Determined rows, from all that the evaluator has. */
    WIDE
  }

  /** One of the user's own tables. */
  public record Table(NamedTable name, NamedStruct schema) {}

  public static ProfileSettings of(Catalog catalog, int size, Range range) {
    return new ProfileSettings(
        catalog,
        size,
        range,
        Map.of(),
        List.of(),
        null,
        UserValues.NONE,
        NO_CODE,
        null,
        false,
        null);
  }

  public ProfileSettings withCatalog(Catalog catalog) {
    ProfileSettings changed =
        new ProfileSettings(
            catalog, size, range, weights, tables, dialect, userValues, code, nodes, failures, fit);
    return fit == null ? changed : changed.withTarget(fit.target());
  }

  public ProfileSettings withTarget(Target target) {
    TargetFit fit = new TargetFit(target, catalog);
    return new ProfileSettings(
        catalog,
        size,
        range,
        weights,
        tables,
        fit.widenedDialect(),
        userValues,
        code,
        nodes,
        failures,
        fit);
  }

  public ProfileSettings withSize(int size) {
    return new ProfileSettings(
        catalog, size, range, weights, tables, dialect, userValues, code, nodes, failures, fit);
  }

  public ProfileSettings withWeights(Map<NodeKind, Double> weights) {
    return new ProfileSettings(
        catalog, size, range, weights, tables, dialect, userValues, code, nodes, failures, fit);
  }

  public ProfileSettings withTables(List<Table> tables) {
    return new ProfileSettings(
        catalog, size, range, weights, tables, dialect, userValues, code, nodes, failures, fit);
  }

  public ProfileSettings withDialect(Dialect dialect) {
    return new ProfileSettings(
        catalog, size, range, weights, tables, dialect, userValues, code, nodes, failures, fit);
  }

  public ProfileSettings withUserValues(UserValues userValues) {
    return new ProfileSettings(
        catalog, size, range, weights, tables, dialect, userValues, code, nodes, failures, fit);
  }

  public ProfileSettings withCode(UnaryOperator<Evaluator> code) {
    return new ProfileSettings(
        catalog, size, range, weights, tables, dialect, userValues, code, nodes, failures, fit);
  }

  public ProfileSettings withNodes(Predicate<Node> nodes) {
    return new ProfileSettings(
        catalog, size, range, weights, tables, dialect, userValues, code, nodes, failures, fit);
  }

  public ProfileSettings withFailures(boolean failures) {
    return new ProfileSettings(
        catalog, size, range, weights, tables, dialect, userValues, code, nodes, failures, fit);
  }

  public Evaluator evaluator() {
    return code.apply(Evaluator.using(catalog).withCodecs(userValues.codecs()));
  }

  public boolean runnable() {
    return range != Range.ANY;
  }

  public boolean hasVirtualTables() {
    return new DialectSupport(dialect).hasVirtualTables();
  }

  boolean narrow() {
    return range == Range.NARROW;
  }

  boolean wide() {
    return range == Range.WIDE;
  }

  /** Whether to leave out what no dialect can claim: aliases, hints, variations and the like. */
  boolean plain() {
    return runnable() || dialect != null;
  }

  /**
   * Whether a valid plan, such as a shrunk one, keeps those promises of these settings that can be
   * told without running it.
   */
  public boolean admit(Plan plan) {
    boolean byRules = narrow() && !failures;
    // A dialect says exactly which options a call has.
    return (dialect != null
            ? dialect.check(plan).isEmpty()
            : !byRules
                || Nodes.walk(plan).allMatch(node -> RunnableRules.statesItsOptions(node, catalog)))
        && Nodes.walk(plan)
            .allMatch(node -> (!byRules || RunnableRules.holdsFor(node, catalog)) && admit(node))
        && userValues.admit(plan)
        && (fit == null || fit.takes(plan));
  }

  boolean permitsAll(Plan plan) {
    return nodes == null || Nodes.walk(plan).allMatch(nodes);
  }

  boolean permits(Node node) {
    return (nodes == null || nodes.test(node)) && (fit == null || fit.permits(node));
  }

  private boolean admit(Node node) {
    return (nodes == null || nodes.test(node))
        && weights.entrySet().stream()
            .noneMatch(entry -> entry.getValue() == 0 && entry.getKey().nodeClass.isInstance(node))
        && (tables.isEmpty()
            ? !runnable() || isSelfContained(node)
            : !(node instanceof Rel rel) || keepsToTables(rel));
  }

  /** Named tables stand in where a dialect has no virtual ones. */
  private boolean isSelfContained(Node node) {
    return !(node instanceof ReadRel read)
        || read.source() instanceof VirtualTable
        || (read.source() instanceof NamedTable && !hasVirtualTables());
  }

  private boolean keepsToTables(Rel rel) {
    return switch (RelKind.of(rel)) {
      case READ -> has(((ReadRel) rel).source(), ((ReadRel) rel).baseSchema());
      case UPDATE -> has(((UpdateRel) rel).table(), ((UpdateRel) rel).tableSchema());
      case WRITE -> {
        WriteRel write = (WriteRel) rel;
        yield write.operation() == WriteRel.Operation.CTAS
            || has(write.target(), write.tableSchema());
      }
      case FILTER,
          PROJECT,
          AGGREGATE,
          SORT,
          FETCH,
          TOP_N,
          WINDOW,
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
          DDL,
          EXTENSION_LEAF,
          EXTENSION_SINGLE,
          EXTENSION_MULTI ->
          true;
    };
  }

  private boolean has(Object name, @Nullable NamedStruct schema) {
    return tables.stream().anyMatch(own -> own.name.equals(name) && own.schema.equals(schema));
  }
}
