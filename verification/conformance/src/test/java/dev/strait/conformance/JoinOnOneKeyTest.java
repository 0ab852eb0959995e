package dev.strait.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.conformance.LoweringLaws.Lacking;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.testkit.Profile;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JoinOnOneKeyTest {
  private static final String REWRITE = "joins on one key";
  private static final Lacking TARGET = Lacking.forms("join_beyond_one_key");

  /** Texts and numbers that run into each other if they are only put side by side. */
  private static final List<@Nullable String> TEXTS =
      Arrays.asList(null, "", "1", "1,", "1:1", "null,");

  private static final List<@Nullable Double> FLOATS =
      Arrays.asList(null, 0.0, -0.0, 1.0, Double.NaN);

  @Test
  void keepsTheRowsOfGeneratedPlans() {
    Profile plans = Boolean.getBoolean("strait.wide") ? Profile.wide() : Profile.runnable();

    LoweringLaws.hold(REWRITE, TARGET, plans.withSize(4).withWeight(JoinRel.class, 20), 30, 100)
        .assertAtLeast(1, "rows");
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "INNER",
        "LEFT",
        "RIGHT",
        "OUTER",
        "LEFT_SEMI",
        "LEFT_ANTI",
        "RIGHT_SEMI",
        "RIGHT_ANTI"
      })
  void keepsTheRowsForEachMixOfConjuncts(JoinType type) {
    Random random = new Random(type.ordinal());
    Set<String> outcomes = new TreeSet<>();
    for (int i = 0; i < Integer.getInteger("strait.plans", 64) / 8; i++) {
      Rel left = table(random);
      Rel right = table(random);
      List<Expression> conjuncts =
          Stream.generate(() -> conjunct(Columns.both(left, right), random))
              .limit(1 + random.nextInt(3))
              .toList();
      Rel join = JoinRel.of(left, right, type, Conditions.all(conjuncts));
      Plan plan =
          Plan.of(join, Columns.range(0, Columns.width(join)).stream().map(n -> "c" + n).toList());

      outcomes.add(LoweringLaws.outcomeOf(LoweringLaws.named(REWRITE), TARGET, plan, 100));
    }

    assertThat(outcomes).contains("rows").isSubsetOf("rows", "empty", "untouched", "undetermined");
  }

  private static Expression conjunct(StructType row, Random random) {
    int column = random.nextInt(4);
    Expression left = FieldReference.column(row, column);
    Expression right = FieldReference.column(row, 4 + column);
    return switch (random.nextInt(7)) {
      case 0 -> StandardFunctions.compare("equal", left, right);
      case 1 -> StandardFunctions.compare("equal", right, left);
      case 2, 3 -> StandardFunctions.isNotDistinctFrom(left, right);
      case 4 -> StandardFunctions.compare("not_equal", left, right);
      case 5 -> StandardFunctions.not(StandardFunctions.isNull(left));
      default -> StandardFunctions.not(StandardFunctions.isNull(right));
    };
  }

  private static Rel table(Random random) {
    NamedStruct schema = NamedStruct.parse("nstruct<n: i32?, a: string?, b: string?, f: fp64?>");
    List<List<Expression>> rows = new ArrayList<>();
    for (int i = random.nextInt(12); i > 0; i--) {
      Double real = FLOATS.get(random.nextInt(FLOATS.size()));
      int number = random.nextInt(3);
      rows.add(
          List.of(
              number == 0
                  ? Literals.nullOf(Types.I32.withNullable(true))
                  : Literals.i32(number).withNullable(true),
              text(random),
              text(random),
              real == null
                  ? Literals.nullOf(Types.FP64.withNullable(true))
                  : Literals.fp64(real).withNullable(true)));
    }
    return ReadRel.of(new VirtualTable(rows), schema);
  }

  private static Expression text(Random random) {
    String text = TEXTS.get(random.nextInt(TEXTS.size()));
    return text == null
        ? Literals.nullOf(Types.STRING.withNullable(true))
        : Literals.string(text).withNullable(true);
  }
}
