package dev.strait.validate;

import static dev.strait.plan.Samples.call;
import static dev.strait.plan.Samples.col;
import static dev.strait.validate.Pairs.IN;
import static dev.strait.validate.Pairs.plan;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Severity;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Subtree;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ValidatorTest {
  private static final Validator VALIDATOR = Validator.using(Pairs.CATALOG);
  private static final Plan TWO_FAULTS = plan(FilterRel.of(IN, col(IN, 0))).withVersion(null);

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("dev.strait.validate.Pairs#all")
  void aBrokenRuleGivesOneFindingAndItsTwinNone(String code, Plan broken, Plan twin) {
    assertThat(VALIDATOR.validate(twin)).isEmpty();
    assertThat(VALIDATOR.validate(broken))
        .singleElement()
        .extracting(Diagnostic::code)
        .isEqualTo(code);
  }

  @Test
  void allFindingsComeAtOnceWithTheirPlaces() {
    assertThat(VALIDATOR.validate(TWO_FAULTS))
        .map(Diagnostic::toString)
        .containsExactly(
            "relations[0].root.input.filter: error: the condition must be boolean, not i32 [expression.condition]",
            "version: warning: no spec version is given [plan.version]");
  }

  @Test
  void codesAreRaisedLoweredAndSilenced() {
    Validator swapped =
        VALIDATOR
            .withSeverity("plan.version", Severity.ERROR)
            .withSeverity("expression.condition", Severity.WARNING);

    assertThat(swapped.validate(TWO_FAULTS))
        .map(Diagnostic::severity)
        .containsExactly(Severity.WARNING, Severity.ERROR);
    assertThat(swapped.silencing("plan.version").validate(TWO_FAULTS))
        .map(Diagnostic::code)
        .containsExactly("expression.condition");
  }

  @Test
  void anExtendedExpressionIsCheckedAgainstItsSchema() {
    ExtendedExpression expression =
        ExtendedExpression.of(
            IN.baseSchema(),
            List.of(
                new ExtendedExpression.Item(call("neg:i32", "i32", col(IN, 0)), List.of("fine")),
                new ExtendedExpression.Item(col(IN, 7), List.of())));

    assertThat(VALIDATOR.validate(expression))
        .map(finding -> finding.location() + " " + finding.code())
        .containsExactly(
            "referred_expr[1].output_names plan.names",
            "referred_expr[1].expression.selection reference.path");
  }

  @Test
  @Timeout(60)
  void depthAndSharingAreNoObstacle() {
    Rel deep = IN;
    for (int i = 0; i < 20_000; i++) {
      deep = FilterRel.of(deep, col(deep, 1));
    }
    List<PlanEntry> entries = new ArrayList<>(List.of(new Subtree(deep.withEmit(9))));
    for (int i = 0; i < 60; i++) {
      Rel shared = ReferenceRel.of(i, entries.get(i).input());
      entries.add(new Subtree(SetRel.of(SetRel.Operation.UNION_ALL, List.of(shared, shared))));
    }

    assertThat(VALIDATOR.validate(Plan.of(entries)))
        .map(Diagnostic::code)
        .containsExactly("relation.emit");
  }
}
