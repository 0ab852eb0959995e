package dev.strait.proto;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanVersion;
import dev.strait.plan.SpecVersion;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/** Plans in protobuf's text format, and what comes of reading them. */
final class Plans {
  static final PlanReader READER = PlanReader.standard();
  static final PlanWriter WRITER = PlanWriter.standard();

  static final String ABC = table("i64", "string", "bool");

  private Plans() {}

  static String type(String kind) {
    return kind + " { nullability: NULLABILITY_REQUIRED }";
  }

  static String schema(String... kinds) {
    String names =
        IntStream.range(0, kinds.length)
            .mapToObj(i -> " names: '" + (char) ('a' + i) + "'")
            .collect(joining());
    return "base_schema {"
        + names
        + " struct { "
        + Arrays.stream(kinds).map(kind -> "types { " + type(kind) + " }").collect(joining(" "))
        + " } }";
  }

  static String table(String... kinds) {
    return "read { named_table { names: 't' } " + schema(kinds) + " }";
  }

  static String field(int ordinal, String root) {
    return "direct_reference { struct_field { field: " + ordinal + " } } " + root;
  }

  static String col(int ordinal) {
    return "selection { " + field(ordinal, "root_reference {}") + " }";
  }

  static String version(int minor) {
    return " version { minor_number: " + minor + " } ";
  }

  static String root(String rel) {
    return " relations { root { input { " + rel + " } } } ";
  }

  static String project(String expression) {
    return "project { input { " + ABC + " } expressions { " + expression + " } }";
  }

  /** The input of the first root. */
  static Rel rel(String plan) {
    return READER.read(plan).roots().get(0).input();
  }

  static Expression expression(String header, String expression) {
    return ((ProjectRel) rel(header + root(project(expression)))).expressions().get(0);
  }

  static String columns(Rel rel) {
    return rel.schema().fields().stream().map(Type::toString).collect(joining(","));
  }

  /** What is written for {@code plan}, on one line. It must read back equal. */
  static String written(Plan plan) {
    assertThat(READER.read(WRITER.toBytes(plan))).isEqualTo(plan);
    return WRITER.toText(plan).replaceAll("\\s+", " ");
  }

  static String rewritten(String plan) {
    return written(READER.read(plan));
  }

  static String writtenFor(int minor, String plan) {
    return written(READER.read(plan).withVersion(PlanVersion.of(new SpecVersion(0, minor, 0))));
  }

  static Diagnostic refusal(Runnable reading) {
    StraitException refusal = catchThrowableOfType(StraitException.class, reading::run);
    assertThat(refusal).as("the refusal").isNotNull();
    return refusal.diagnostics().get(0);
  }

  static Diagnostic refusal(String plan) {
    return refusal(() -> READER.read(plan));
  }

  static List<String> tolerated(String plan) {
    List<String> codes = new ArrayList<>();
    READER.onTolerated(fault -> codes.add(fault.code())).read(plan);
    return codes;
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }
}
