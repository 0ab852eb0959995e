package dev.strait.engines;

import dev.strait.calcite.SqlEngine;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.AggregationInvocation;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.InSubquery;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.SetComparison;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.type.DecimalType;
import dev.strait.type.LengthType;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A fault of an engine, shown by SQL that never passes through Strait.
 *
 * @param right the rows that the SQL should give
 * @param wrong the rows that it gives, in brackets, or else a part of its error message
 * @param trigger matches the nodes that can show it; matches none if the engine's dialect file
 *     already keeps such plans from being generated, or if it is one of {@link RunnerFaults}
 */
record KnownFault(
    SqlEngine engine,
    String what,
    String sql,
    String right,
    String wrong,
    Predicate<Node> trigger) {
  /** What Calcite's code generator throws for a correlation variable that is not in scope. */
  private static final String UNDEFINED_CORRELATION = "because \"getter\" is null";

  private static final String COMPARISONS = "(not_)?equal|[lg]te?|xor|nullif|between";

  static List<KnownFault> all() {
    return Stream.concat(ofTheNarrowRange().stream(), RunnerFaults.all().stream()).toList();
  }

  private static List<KnownFault> ofTheNarrowRange() {
    return List.of(
        calcite(
            "counts UTF-16 units as characters",
            "SELECT CHAR_LENGTH(_UTF16'😀')",
            "[[1]]",
            "[[2]]"),
        calcite(
            "keeps only milliseconds",
            "SELECT TIMESTAMP '2000-01-01 00:00:00.0001' > TIMESTAMP '2000-01-01 00:00:00'",
            "[[true]]",
            "[[false]]"),
        calcite(
            "lets NTH_VALUE look past its frame",
            "SELECT NTH_VALUE(a, 2) OVER (ORDER BY a) FROM (VALUES (1), (2)) AS t (a)",
            "[[2], [null]]",
            "[[2], [2]]"),
        calcite(
            "cannot compile SAFE_CAST in a join",
            "SELECT * FROM (VALUES (1), (2)) AS s (a) FULL JOIN (VALUES ('x'), ('y')) AS t (b) ON a < SAFE_CAST(b AS INTEGER) + a",
            "[[1, null], [2, null], [null, 'x'], [null, 'y']]",
            "non-final local variable"),
        calcite(
            "gives no row for the empty grouping set of no rows",
            "SELECT COUNT(*) FROM (VALUES (1), (2)) AS t (a) WHERE a > RAND() + 5 GROUP BY GROUPING SETS ((a), ())",
            "[[0]]",
            "[]",
            node ->
                node instanceof AggregateRel aggregate
                    && aggregate.groupingSets().size() > 1
                    && aggregate.groupingSets().contains(List.of())),
        calcite(
            "merges the unmatched rows of an outer join's single column",
            "SELECT b FROM (VALUES (5), (6)) AS s (a) FULL JOIN (VALUES (1), (1)) AS t (b) ON a < b WHERE a IS NULL OR RAND() > 2",
            "[[1], [1]]",
            "[[1]]",
            node ->
                node instanceof Join join
                    && (join.type() == JoinType.OUTER || join.type() == JoinType.RIGHT)
                    && join.right().schema().fields().size() == 1),
        calcite(
            "cannot compile a window over a null literal",
            "SELECT MAX(CAST(NULL AS INTEGER)) OVER () FROM (VALUES (1)) AS t (a)",
            "[[null]]",
            "Unable to implement",
            node ->
                node instanceof WindowCall call
                    && call.arguments().stream()
                        .anyMatch(
                            argument ->
                                (!readsAColumn((Node) argument)
                                        || contains((Node) argument, NullLiteral.class))
                                    && ((Expression) argument).type().nullable())),
        calcite(
            "gives null for a row with a null that differs in another column",
            "SELECT (a, 1) IN (SELECT 0, 2 FROM (VALUES (1), (2))) FROM (VALUES (NULL), (1)) AS t (a)",
            "[[false], [false]]",
            "[[false], [null]]",
            node ->
                node instanceof InSubquery in && in.needles().size() > 1 && in.type().nullable()),
        calcite(
            "cannot look for a correlated subquery's value in another subquery",
            "SELECT 1 FROM (VALUES (1), (2)) AS t (a) WHERE CASE WHEN a > 0 THEN (SELECT MAX(b) FROM (VALUES (1), (3)) AS u (b) WHERE b = a) IN (SELECT c FROM (VALUES (1), (4)) AS v (c)) END",
            "[[1]]",
            "must not be used by left input",
            KnownFault::hasSubqueryAsOperand),
        calcite(
            "loses the outer row of a subquery whose value it looks for in another",
            "SELECT a FROM (VALUES (1), (2)) AS t (a) WHERE (SELECT MAX(b) FROM (VALUES (1), (3)) AS u (b) WHERE b = a) IN (SELECT c FROM (VALUES (1), (4)) AS v (c))",
            "[[1]]",
            UNDEFINED_CORRELATION,
            node -> hasSubqueryAsOperand(node) && isCorrelated(node)),
        calcite(
            "cannot look for a constant that folds to null in a subquery",
            "SELECT a FROM (VALUES (1), (2)) AS t (a) WHERE a > 0 AND NULLIF(1, 1) IN (SELECT b FROM (VALUES (1), (2)) AS u (b))",
            "[]",
            "Comparison with NULL in pulledUpPredicates",
            KnownFault::hasNullableConstantAsOperand),
        calcite(
            "cuts astral characters in two",
            "SELECT CAST(a AS VARCHAR(2) CHARACTER SET UTF16) = a FROM (VALUES (_UTF16'a😀'), (_UTF16'b😀')) AS t (a)",
            "[[true], [true]]",
            "[[false], [false]]",
            node ->
                node instanceof StringLiteral text
                    && text.type() instanceof LengthType type
                    && text.value().length() > type.length()),
        calcite(
            "gives a null for $SUM0 beside a distinct one",
            "SELECT \"$SUM0\"(DISTINCT a), \"$SUM0\"(b) FROM (VALUES (1, 1.5), (1, 2.5)) AS t (a, b) WHERE a > RAND() + 5",
            "[[0, 0]]",
            "[[0, null]]",
            node ->
                node instanceof AggregateRel aggregate
                    && aggregate.measures().size() > 1
                    && aggregate.measures().stream()
                        .anyMatch(measure -> measure.call().function().name().equals("sum0"))
                    && aggregate.measures().stream()
                        .anyMatch(
                            measure ->
                                measure.call().invocation() == AggregationInvocation.DISTINCT)),
        calcite(
            "gives null for a null literal in a correlated subquery without rows",
            "SELECT CAST(NULL AS INTEGER) IN (SELECT b FROM (VALUES (1), (2)) AS u (b) WHERE b > a) FROM (VALUES (5), (6)) AS t (a)",
            "[[false], [false]]",
            "[[null], [null]]",
            node -> hasNullableConstantAsOperand(node) && isCorrelated(node)),
        calcite(
            "loses a lateral join's row inside a subquery",
            "SELECT e FROM (VALUES (1), (2)) AS t (a), LATERAL (SELECT EXISTS (SELECT 1 FROM (VALUES (1), (3)) AS v (c) WHERE c = a) AS e FROM (VALUES (7)) AS u (b))",
            "[[false], [true]]",
            "[[false], [false]]",
            KnownFault::hasCorrelatedSubqueryInLateralInput),
        calcite(
            "looks for a lateral join's column in the wrong row inside a subquery",
            "SELECT d, e FROM (VALUES (5, 1), (6, 2)) AS t (d, a), LATERAL (SELECT EXISTS (SELECT 1 FROM (VALUES (1), (3)) AS v (c) WHERE c = a) AS e FROM (VALUES (7)) AS u (b))",
            "[[5, true], [6, false]]",
            "out of bounds for length",
            KnownFault::hasCorrelatedSubqueryInLateralInput),
        calcite(
            "takes a lateral join's column for one of another type inside a subquery",
            "SELECT e FROM (VALUES (1), (2)) AS t (a), LATERAL (SELECT b, (SELECT MAX(c) FROM (VALUES (1), (3)) AS v (c) WHERE a > 1) AS e FROM (VALUES (TRUE)) AS u (b))",
            "[[3], [null]]",
            "while resolving method",
            KnownFault::hasCorrelatedSubqueryInLateralInput),
        calcite(
            "loses a lateral join's row after a subquery",
            "SELECT e, f FROM (VALUES (1), (2)) AS t (a), LATERAL (SELECT EXISTS (SELECT 1 FROM (VALUES (1), (3)) AS v (c) WHERE c = a) AS e, a + b AS f FROM (VALUES (7)) AS u (b))",
            "[[false, 9], [true, 8]]",
            UNDEFINED_CORRELATION,
            KnownFault::hasCorrelatedSubqueryInLateralInput),
        calcite(
            "mixes up two quantified comparisons of one project",
            "SELECT a < ALL (VALUES (5), (6)), a = ALL (VALUES (1), (1)) FROM (VALUES (1), (2)) AS t (a)",
            "[[true, false], [true, true]]",
            "[[true, false], [true, false]]",
            node -> expressionsOf(node).filter(SetComparison.class::isInstance).count() > 1),
        calcite(
            "takes the row count of an IN for that of a <> ANY beside it",
            "SELECT a IN (SELECT b FROM (VALUES (5), (NULL)) AS u (b) WHERE b = a), 0 <> ANY (SELECT c FROM (VALUES (1), (1)) AS v (c)) FROM (VALUES (0), (1)) AS t (a)",
            "[[false, true], [false, true]]",
            "[[false, false], [false, false]]",
            node ->
                expressionsOf(node).anyMatch(KnownFault::isAnyUnequalOrAllEqual)
                    && expressionsOf(node).anyMatch(InSubquery.class::isInstance)),
        calcite(
            "gives null for a null in a subquery without rows, where it compares the answer",
            "SELECT ((b > 1) = (a IN (SELECT c FROM (VALUES (0), (1)) AS u (c) WHERE c = a))) IS TRUE FROM (VALUES (NULL, 0), (1, 2)) AS t (a, b)",
            "[[true], [true]]",
            "[[false], [true]]",
            node ->
                (node instanceof InList || node instanceof Switch || isCall(node, COMPARISONS))
                    && hasNullableIn(node)),
        calcite(
            "gives false for IS NOT TRUE and IS NOT FALSE of an IN that is null",
            "SELECT (a IN (SELECT b FROM (VALUES (NULL), (1)) AS u (b))) IS NOT TRUE FROM (VALUES (0), (1)) AS t (a)",
            "[[false], [true]]",
            "[[false], [false]]",
            node -> isCall(node, "is_not_(true|false)") && hasNullableIn(node)),
        calcite(
            "trims nothing inside a CASE after it has trimmed outside",
            "SELECT TRIM(LEADING 'b' FROM a), CASE WHEN n > 0 THEN TRIM(LEADING 'b' FROM c) END FROM (VALUES ('bx', 'by', 1), ('bx', 'by', 0)) AS t (a, c, n)",
            "[['x', 'y'], ['x', null]]",
            "[['x', 'by'], ['x', null]]",
            node ->
                becomesACase(node)
                    && Nodes.walk(node).anyMatch(inner -> isCall(inner, "[lr]?trim"))),
        calcite(
            "tells the zero of an empty $SUM0 from the same decimal with a scale",
            "SELECT \"$SUM0\"(a) FROM (VALUES (1.5), (2.5)) AS t (a) WHERE a > RAND() + 5 EXCEPT SELECT b FROM (VALUES (0.0), (1.5)) AS u (b)",
            "[]",
            "[[0]]",
            node ->
                isCall(node, "sum0")
                    && ((Call) node).type() instanceof DecimalType type
                    && type.scale() > 0),
        duckdb(
            "has an internal error when it looks for a row in a correlated join",
            "SELECT a FROM (VALUES (0, 0)) t (a, b) WHERE TRUE IN (SELECT b = c AND 0 = d FROM (VALUES (0, 0)) u (c, d) JOIN (VALUES (0)) v (e) ON c = e WHERE c = a)",
            "[[0]]",
            "unordered_map::at",
            node ->
                node instanceof InSubquery in
                    && in.needles().size() > 1
                    && contains(node, Join.class)
                    && isCorrelated(node)),
        duckdb(
            "has no full join of a common table expression in a correlated subquery",
            "WITH s (b) AS (VALUES (1)) SELECT (SELECT COUNT(*) FROM s FULL JOIN (VALUES (1)) u (c) ON b = c WHERE a > 0) FROM (VALUES (1)) t (a)",
            "[[1]]",
            "Unsupported join type for flattening",
            node ->
                (node instanceof Subquery || node instanceof Join)
                    && Nodes.walk(node)
                        .skip(1)
                        .anyMatch(
                            inner ->
                                inner instanceof Join join
                                    && join.type() == JoinType.OUTER
                                    && Nodes.walk(inner).anyMatch(ReferenceRel.class::isInstance))),
        duckdb(
            "has no full join of a correlated input",
            "SELECT (SELECT COUNT(*) FROM (SELECT b FROM (VALUES (1)) s (b) WHERE b = a) AS w FULL JOIN (VALUES (1)) u (c) ON b = c) FROM (VALUES (1)) t (a)",
            "[[1]]",
            "Unsupported join type for flattening",
            node ->
                node instanceof Join join && join.type() == JoinType.OUTER && isCorrelated(node)),
        duckdb(
            "has no outer join on a column of an enclosing query",
            "SELECT (SELECT COUNT(*) FROM (VALUES (1)) s (b) LEFT JOIN (VALUES (1)) u (c) ON a > 0) FROM (VALUES (1)) t (a)",
            "[[1]]",
            "Non-inner join on correlated columns not supported",
            node ->
                node instanceof Join join
                    && Set.of(JoinType.LEFT, JoinType.RIGHT, JoinType.OUTER).contains(join.type())
                    && isCorrelated(node)));
  }

  /** The fault of {@code engine} that the plan triggers and that ends in this very error. */
  static Optional<KnownFault> explainingError(SqlEngine engine, Plan plan, Throwable error) {
    String messages = messagesOf(error);
    return triggeredBy(engine, plan)
        .filter(fault -> !fault.givesWrongRows() && messages.contains(fault.wrong))
        .findFirst();
  }

  /** The fault of {@code engine} that the plan triggers and that gives wrong rows. */
  static Optional<KnownFault> explainingRows(SqlEngine engine, Plan plan) {
    return triggeredBy(engine, plan).filter(KnownFault::givesWrongRows).findFirst();
  }

  /** Calcite attaches the reason why it cannot compile a tree as a suppressed exception. */
  static String messagesOf(Throwable error) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
        .flatMap(cause -> Stream.concat(Stream.of(cause), Stream.of(cause.getSuppressed())))
        .map(Throwable::toString)
        .collect(Collectors.joining("\n"));
  }

  boolean givesWrongRows() {
    return wrong.startsWith("[");
  }

  @Override
  public String toString() {
    return engine + " " + what;
  }

  /** All that is inside a relation's own expressions. Empty for any other node. */
  private static Stream<Node> expressionsOf(Node node) {
    return node instanceof Rel
        ? node.children().stream().filter(child -> !(child instanceof Rel)).flatMap(Nodes::walk)
        : Stream.empty();
  }

  private static boolean hasNullableIn(Node top) {
    return Nodes.walk(top).anyMatch(node -> node instanceof InSubquery in && in.type().nullable());
  }

  private static boolean isCall(Node node, String names) {
    return node instanceof Call call && call.function().name().matches(names);
  }

  private static boolean becomesACase(Node node) {
    return node instanceof IfThen
        || node instanceof Switch
        || isCall(node, "between|least|greatest|nullif|coalesce");
  }

  private static boolean isAnyUnequalOrAllEqual(Node node) {
    return node instanceof SetComparison comparison
        && comparison.comparison()
            == (comparison.reduction() == SetComparison.Reduction.ALL
                ? SetComparison.Comparison.EQ
                : SetComparison.Comparison.NE);
  }

  private static boolean hasSubqueryAsOperand(Node node) {
    return operandsOfSubquery(node).anyMatch(operand -> contains(operand, Subquery.class));
  }

  private static boolean hasNullableConstantAsOperand(Node node) {
    return operandsOfSubquery(node)
        .anyMatch(operand -> !readsAColumn(operand) && operand.type().nullable());
  }

  /** The values that a subquery compares with its rows. Empty for any other node. */
  private static Stream<Expression> operandsOfSubquery(Node node) {
    return node instanceof Subquery
        ? node.children().stream().filter(Expression.class::isInstance).map(Expression.class::cast)
        : Stream.empty();
  }

  private static boolean hasCorrelatedSubqueryInLateralInput(Node node) {
    return node instanceof LateralJoinRel join
        && Nodes.walk(join.right())
            .anyMatch(inner -> inner instanceof Subquery && isCorrelated(inner));
  }

  private static boolean readsAColumn(Node value) {
    return contains(value, FieldReference.class);
  }

  private static boolean contains(Node top, Class<?> kind) {
    return Nodes.walk(top).anyMatch(kind::isInstance);
  }

  /** Whether {@code top} has an outer reference to a relation outside it. */
  private static boolean isCorrelated(Node top) {
    Set<Integer> inside = new HashSet<>();
    Nodes.walk(top)
        .forEach(node -> inside.add(node instanceof Rel rel ? rel.common().anchor() : null));
    return Nodes.walk(top)
        .anyMatch(
            node ->
                node instanceof FieldReference field
                    && field.root() instanceof ReferenceRoot.OuterAnchor outer
                    && !inside.contains(outer.anchor()));
  }

  private static Stream<KnownFault> triggeredBy(SqlEngine engine, Plan plan) {
    return all().stream()
        .filter(fault -> fault.engine == engine && Nodes.walk(plan).anyMatch(fault.trigger));
  }

  private static KnownFault duckdb(
      String what, String sql, String right, String wrong, Predicate<Node> trigger) {
    return new KnownFault(SqlEngine.DUCKDB, what, sql, right, wrong, trigger);
  }

  private static KnownFault calcite(
      String what, String sql, String right, String wrong, Predicate<Node> trigger) {
    return new KnownFault(SqlEngine.CALCITE, what, sql, right, wrong, trigger);
  }

  /** A fault that Calcite's dialect file keeps out. */
  private static KnownFault calcite(String what, String sql, String right, String wrong) {
    return calcite(what, sql, right, wrong, node -> false);
  }
}
