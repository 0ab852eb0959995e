package dev.strait.testkit.internal.engine;

import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.eval.internal.probe.Probe;
import dev.strait.eval.value.Table;
import dev.strait.plan.Plan;
import dev.strait.plan.literal.Literal;
import dev.strait.testkit.Finding;
import dev.strait.testkit.Profile;
import dev.strait.testkit.TestCase;
import dev.strait.testkit.internal.generate.GeneratedCase;
import dev.strait.testkit.internal.json.JsonObject;
import dev.strait.testkit.internal.json.JsonRows;
import dev.strait.testkit.internal.json.JsonTables;
import dev.strait.type.CompositeType;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A finding as a line of {@code index.jsonl}. Whatever changes its meaning needs a new version in
 * {@code FindingFolder}.
 */
public final class FindingLine {
  private static final String MUST_FAIL = "an error";

  private FindingLine() {}

  public static JsonObject of(Finding finding, Profile profile) {
    Plan plan = finding.testCase().plan();
    Map<String, Table> tables = new LinkedHashMap<>();
    finding
        .testCase()
        .tables()
        .forEach(
            (name, table) ->
                tables.put(
                    name,
                    Table.of(stored(table.rows(), JsonTables.schemaOf(plan, name), profile))));
    Result expected = finding.expected();
    return JsonObject.empty()
        .with("file", "")
        .with("kind", finding.kind().toString())
        .with(
            "expected",
            expected == null ? MUST_FAIL : stored(expected.rows(), expected.schema(), profile))
        .with("actual", finding.actual() == null ? finding.message() : finding.actual())
        .with("message", finding.message())
        .with("cause", finding.cause())
        .with("seed", Long.toString(finding.seed()))
        .with("tables", JsonTables.write(plan, tables));
  }

  /**
   * The evaluator runs again, since only it knows which orders and roundings are right too. It must
   * still agree with what was saved.
   */
  public static GeneratedCase caseOf(JsonObject line, Plan plan, Evaluator evaluator) {
    Map<String, Table> tables = JsonTables.read(line.get("tables"), plan, evaluator);
    GeneratedCase made = GeneratedCase.of(plan, tables, evaluator, true);
    if (made == null) {
      // Lets the evaluator say why, if it has a reason.
      Result open = new TestCase(plan, tables).run(evaluator);
      throw new IllegalArgumentException("the plan's rows are not determined: " + open.reasons());
    }
    Result now = made.result();
    boolean mustFail = MUST_FAIL.equals(line.get("expected"));
    String difference =
        now == null
            ? (mustFail ? "" : "the plan must fail")
            : mustFail
                ? "the plan has rows"
                : now.compare(JsonRows.read(line.get("expected"), now.schema())).difference();
    if (!difference.isEmpty()) {
      throw new IllegalArgumentException(
          "the evaluator does not agree with \"expected\": " + difference);
    }
    return made;
  }

  /** A codec's objects have no JSON, so they go back to their structure or payload. */
  private static List<List<@Nullable Object>> stored(
      List<List<@Nullable Object>> rows, NamedStruct schema, Profile profile) {
    Probe withCodecs = new Probe(profile.evaluator(), profile.catalog());
    Probe plain = new Probe(Evaluator.using(profile.catalog()), profile.catalog());
    List<List<@Nullable Object>> stored = new ArrayList<>();
    for (List<@Nullable Object> row : rows) {
      List<@Nullable Object> cells = new ArrayList<>(row);
      for (int i = 0; i < cells.size(); i++) {
        Type type = schema.struct().fields().get(i);
        Literal literal =
            type instanceof CompositeType ? withCodecs.literalOf(row.get(i), type) : null;
        if (literal != null) {
          cells.set(i, plain.valueOf(literal));
        }
      }
      stored.add(cells);
    }
    return stored;
  }
}
