package dev.strait.engines;

import dev.strait.calcite.SqlEngine;
import java.util.List;

/**
 * The faults that {@code strait test-engine} finds through SQL. They need values of the wide range
 * or Calcite's own planner, which the other tests here do not use, so they excuse no plan there.
 */
final class RunnerFaults {
  private RunnerFaults() {}

  static List<KnownFault> all() {
    return List.of(
        duckdb(
            "flips the sign of a large integer that it rounds",
            "SELECT ROUND(a, -7) > 0 FROM (VALUES (9223372036849775808)) AS t (a)",
            "[[true]]",
            "[[false]]"),
        duckdb(
            "rounds an infinity to zero",
            "SELECT ROUND(CAST(a AS DOUBLE), -1) FROM (VALUES ('Infinity')) AS t (a)",
            "[[Infinity]]",
            "[[0]]"),
        duckdb(
            "gives zero for the sign of NaN",
            "SELECT SIGN(CAST(a AS DOUBLE)) FROM (VALUES ('NaN')) AS t (a)",
            "[[NaN]]",
            "[[0]]"),
        duckdb(
            "changes a float that a decimal holds exactly",
            "SELECT CAST(CAST(a AS REAL) AS DECIMAL(9, 7)) FROM (VALUES ('77.25')) AS t (a)",
            "[[77.25]]",
            "[[77.2499968]]"),
        duckdb(
            "misses the float that is nearest to a decimal",
            "SELECT CAST(a AS REAL) = CAST(100720936 AS REAL) FROM (VALUES (100720932.00001)) AS t (a)",
            "[[true]]",
            "[[false]]"),
        duckdb(
            "has no <> ANY of intervals",
            "SELECT a <> ANY (SELECT b FROM (VALUES (INTERVAL '1' MONTH)) AS u (b)) FROM (VALUES (INTERVAL '2' MONTH)) AS t (a)",
            "[[true]]",
            "Unimplemented type for mark join"),
        duckdb(
            "rounds a decimal only to a constant number of places",
            "SELECT ROUND(a, b) FROM (VALUES (1.25, 1), (1.25, 0)) AS t (a, b)",
            "[[1.3], [1]]",
            "non-constant precision is not supported"),
        duckdb(
            "multiplies an interval only by 32 bits",
            "SELECT a * INTERVAL '0' DAY = INTERVAL '0' DAY FROM (VALUES (2147483648)) AS t (a)",
            "[[true]]",
            "out of range for the destination type INT32"),
        calcite(
            "reads the wrong column beside a correlated subquery",
            "SELECT EXISTS (SELECT 1 FROM (VALUES (0)) AS u (d) WHERE d = a), c FROM (SELECT a, 7 AS b, c FROM (VALUES (0, 1)) AS t (a, c))",
            "[[true, 1]]",
            "[[true, 7]]"),
        calcite(
            "gives another column's sum for a sum that defaults to zero",
            "SELECT k, COALESCE(SUM(a), 0), SUM(b) FROM (VALUES (0, NULL, 5), (0, 1, 7)) AS t (k, a, b) GROUP BY k",
            "[[0, 1, 12]]",
            "[[0, 12, 12]]"),
        calcite(
            "ignores DISTINCT in a window",
            "SELECT COUNT(DISTINCT a) OVER () FROM (VALUES (1), (1)) AS t (a)",
            "[[1], [1]]",
            "[[2], [2]]"),
        calcite(
            "skips buckets in an NTILE of few rows",
            "SELECT NTILE(4) OVER () FROM (VALUES (0), (0)) AS t (a)",
            "[[1], [2]]",
            "[[1], [3]]"),
        calcite(
            "overflows in an average that fits",
            "SELECT AVG(a) FROM (VALUES (2147483645), (3)) AS t (a)",
            "[[1073741824]]",
            "[[-1073741824]]"),
        calcite(
            "loses a small variance of large numbers",
            "SELECT VAR_POP(a) FROM (VALUES (CAST(1000000001 AS DOUBLE)), (CAST(1000000003 AS DOUBLE))) AS t (a)",
            "[[1]]",
            "[[0]]"),
        calcite(
            "divides decimals to 16 digits",
            "SELECT a / b = a FROM (VALUES (CAST(11258999068426241 AS DECIMAL(19, 0)), 1.0)) AS t (a, b)",
            "[[true]]",
            "[[false]]"),
        calcite(
            "misses an exact logarithm",
            "SELECT LOG10(a) FROM (VALUES (1000)) AS t (a)",
            "[[3]]",
            "[[2.9999999999999996]]"),
        calcite(
            "takes negative zero for true",
            "SELECT CAST(CAST(a AS DOUBLE) AS BOOLEAN) FROM (VALUES ('-0.0')) AS t (a)",
            "[[false]]",
            "[[true]]"),
        calcite(
            "prints a decimal with an exponent",
            "SELECT CAST(a AS VARCHAR) FROM (VALUES (CAST(0 AS DECIMAL(15, 12)))) AS t (a)",
            "[['0.000000000000']]",
            "[['0E-12']]"),
        calcite(
            "orders text by UTF-16 units",
            "SELECT a < b FROM (VALUES (_UTF16'Ａ', _UTF16'😀')) AS t (a, b)",
            "[[true]]",
            "[[false]]"),
        calcite(
            "does not match a line feed with LIKE's underscore",
            "SELECT a LIKE '_' FROM (VALUES (CHR(10))) AS t (a)",
            "[[true]]",
            "[[false]]"),
        calcite(
            "mixes up columns when it drops a correlated EXISTS",
            "SELECT v FROM (SELECT v, EXISTS (SELECT 1 FROM (VALUES (0)) AS w (d) WHERE c = 0) AS e FROM (SELECT b IN (SELECT x FROM (VALUES (1), (1)) AS u (x)) AS v, c FROM (VALUES (1, 0)) AS t (b, c)))",
            "[[true]]",
            "[[false]]"),
        calcite(
            "cannot plan an unused correlated EXISTS",
            "SELECT a FROM (SELECT a, EXISTS (SELECT 1 FROM (VALUES (0)) AS u (c) WHERE b = 0) AS e FROM (VALUES (1, 0)) AS t (a, b))",
            "[[1]]",
            "not enough rules"),
        calcite(
            "has no RANGE offset from a null key",
            "SELECT COUNT(*) OVER (ORDER BY a RANGE BETWEEN CURRENT ROW AND 1 FOLLOWING) FROM (VALUES (NULL), (1)) AS t (a)",
            "[[1], [1]]",
            "NullPointerException"),
        calcite(
            "cannot round an infinity or NaN",
            "SELECT ROUND(CAST(a AS DOUBLE), -1) FROM (VALUES ('Infinity')) AS t (a)",
            "[[Infinity]]",
            "NumberFormatException"),
        calcite(
            "lacks ten days of October 1582",
            "SELECT COUNT(*) FROM (VALUES (DATE '1582-10-10')) AS t (a)",
            "[[1]]",
            "Illegal DATE literal"),
        calcite(
            "has no limit past 32 bits",
            "SELECT a FROM (VALUES (0)) AS t (a) LIMIT 2147483648",
            "[[0]]",
            "Unable to implement EnumerableLimit"),
        calcite(
            "cannot unite an interval with two nulls",
            "SELECT a IS NULL FROM (SELECT INTERVAL '0' MONTH AS a UNION ALL SELECT NULL UNION ALL SELECT NULL)",
            "[[false], [true], [true]]",
            "ClassCastException"),
        calcite(
            "puts a row into a descending range that ends before it",
            "SELECT MAX(a) OVER (ORDER BY a DESC RANGE BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) FROM (VALUES (5)) AS t (a)",
            "[[null]]",
            "[[5]]"),
        calcite(
            "finds NaN distinct from NaN",
            "SELECT CAST(a AS DOUBLE) IS DISTINCT FROM CAST(b AS DOUBLE) FROM (VALUES ('NaN', 'NaN')) AS t (a, b)",
            "[[false]]",
            "[[true]]"),
        calcite(
            "gives NaN for an infinite power of one",
            "SELECT POWER(CAST(a AS DOUBLE), CAST(b AS DOUBLE)) FROM (VALUES (1, '-Infinity')) AS t (a, b)",
            "[[1]]",
            "[[NaN]]"),
        calcite(
            "leaves letters outside ASCII as they are in INITCAP",
            "SELECT INITCAP(a) FROM (VALUES ('aÀ')) AS t (a)",
            "[['Aà']]",
            "[['AÀ']]"),
        calcite(
            "cannot cast the least BIGINT from a float",
            "SELECT CAST(CAST(a AS DOUBLE) AS BIGINT) FROM (VALUES ('-9223372036854775808')) AS t (a)",
            "[[-9223372036854775808]]",
            "ArithmeticException: Overflow"),
        calcite(
            "cannot plan subqueries around a left lateral join",
            "SELECT (SELECT MAX(d) FROM (VALUES (1)) AS w (d) WHERE FALSE) FROM (VALUES (0)) AS t (a) LEFT JOIN LATERAL (SELECT b FROM (VALUES (0)) AS u (b) WHERE a = 0) AS x ON TRUE WHERE EXISTS (SELECT 1 FROM (VALUES (0)) AS v (c) WHERE a = 0)",
            "[[null]]",
            "Index -1 out of bounds"),
        calcite(
            "gives the greatest finite float as the minimum of infinities",
            "SELECT MIN(CAST(a AS DOUBLE)) FROM (VALUES ('Infinity')) AS t (a)",
            "[[Infinity]]",
            "[[1.7976931348623157E+308]]"));
  }

  private static KnownFault duckdb(String what, String sql, String right, String wrong) {
    return new KnownFault(SqlEngine.DUCKDB, what, sql, right, wrong, node -> false);
  }

  private static KnownFault calcite(String what, String sql, String right, String wrong) {
    return new KnownFault(SqlEngine.CALCITE, what, sql, right, wrong, node -> false);
  }
}
