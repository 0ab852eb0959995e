package dev.strait.conformance.planted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.testkit.Profile;
import dev.strait.testkit.TestCase;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Measures how often wide plans show each planted bug, and how small its first finding becomes.
 * With {@code -Dstrait.thorough=true} it takes every bug, counts all findings, and prints a table.
 * {@code -Dstrait.bugs=REGEX} picks bugs by kind or name, and {@code -Dstrait.shrink=false} only
 * counts.
 */
class PlantedBugsTest {
  private static final int LEAST_FINDINGS = 10;
  private static final int MOST_RELATIONS = 3;
  private static final int MOST_ROWS = 4;

  /** Of the bugs, the quick run measures every so many. */
  private static final int QUICK_STEP = 20;

  /** Bugs that no smaller plan shows: they need three inputs and so 4 relations, or 6 rows. */
  private static final Pattern LARGER =
      Pattern.compile(
          "only two inputs|in every input|that any input has|`ntile`|its first two inputs"
              + "|its inputs after the second");

  private static final int MOST_RELATIONS_OF_LARGER = 4;
  private static final int MOST_ROWS_OF_LARGER = 12;

  /** Bugs known to be rarer: the first from the seed 0, the others from the seed 123456789. */
  private static final Set<String> RARER =
      Set.of(
          "a `DISTINCT` count takes null for a value",
          "`regexp_strpos` counts UTF-16 units",
          "a semi, right or outer join on keys takes a null residual condition for true");

  private static final int LEAST_FINDINGS_OF_RARER = 3;

  private static Map<String, List<Bug>> bugsByKind() {
    Map<String, List<Bug>> kinds = new LinkedHashMap<>();
    kinds.put("Near miss", NearMissBugs.all());
    kinds.put("Option", OptionBugs.all());
    kinds.put("Narrow", NarrowBugs.all());
    kinds.put("Text", TextBugs.all());
    kinds.put("Null", NullBugs.all());
    kinds.put("Join", JoinBugs.all());
    kinds.put("Physical join", PhysicalJoinBugs.all());
    kinds.put("Set", SetBugs.all());
    kinds.put("Duplicates", DuplicateBugs.all());
    kinds.put("Sort", SortBugs.all());
    kinds.put("Frame", FrameBugs.all());
    kinds.put("Fetch", FetchBugs.all());
    kinds.put("Grouping", GroupingBugs.all());
    kinds.put("Correlation", CorrelationBugs.all());
    kinds.put("Cast", CastBugs.all());
    return kinds;
  }

  @Test
  void eachBugIsFoundOftenAndShrinks() {
    Pattern picked = Pattern.compile(System.getProperty("strait.bugs", ""));
    boolean shrinks = Boolean.parseBoolean(System.getProperty("strait.shrink", "true"));
    List<String> misses = new ArrayList<>();
    int measured = 0;
    int seen = 0;
    print(
        "| Kind | Bug | Touched | Wrong rows | Errors | Relations | Rows |\n|---|---|--:|--:|--:|--:|--:|");
    for (Map.Entry<String, List<Bug>> kind : bugsByKind().entrySet()) {
      for (Bug bug : kind.getValue()) {
        if (picked.matcher(kind.getKey() + " " + bug).find()
            && (Trial.THOROUGH || seen++ % QUICK_STEP == 0)) {
          try {
            measure(kind.getKey(), bug, shrinks, misses);
          } catch (AssertionError wrapperFault) {
            misses.add(wrapperFault.getMessage());
          }
          measured++;
        }
      }
    }
    assertThat(measured).as("bugs measured").isPositive();
    assertThat(misses).as("misses from the seed %d", Trial.FIRST_SEED).isEmpty();
  }

  private static void measure(String kind, Bug bug, boolean shrinks, List<String> misses) {
    List<Trial> findings = new ArrayList<>();
    int touched = 0;
    int errors = 0;
    for (Trial trial : Trial.wide()) {
      if ((Trial.THOROUGH || findings.size() < LEAST_FINDINGS) && trial.isTouchedBy(bug)) {
        touched++;
        Bug.Effect effect = bug.effectOn(trial.test(), trial.expected());
        errors += effect == Bug.Effect.ERROR ? 1 : 0;
        if (effect != Bug.Effect.NONE) {
          findings.add(trial);
        }
      }
    }
    if (findings.size() < (RARER.contains(bug.name()) ? LEAST_FINDINGS_OF_RARER : LEAST_FINDINGS)) {
      misses.add(bug + ": found " + findings.size() + " times");
    }
    String size = " |";
    if (shrinks && !findings.isEmpty()) {
      Trial small = shrink(findings.get(0), bug);
      size = small.relations() + " | " + small.rows();
      boolean larger = LARGER.matcher(bug.name()).find();
      if (small.relations() > (larger ? MOST_RELATIONS_OF_LARGER : MOST_RELATIONS)
          || small.rows() > (larger ? MOST_ROWS_OF_LARGER : MOST_ROWS)) {
        misses.add(bug + ": the seed " + small.seed() + " shrinks only to\n" + small.test());
      }
    }
    print(
        String.format(
            Locale.ROOT,
            "| %s | %s | %d | %d | %d | %s |",
            kind,
            bug,
            touched,
            findings.size() - errors,
            errors,
            size));
  }

  private static Trial shrink(Trial finding, Bug bug) {
    Profile wide = Profile.wide();
    TestCase small =
        wide.shrink(
            finding.test(),
            test -> Trial.of(finding.seed(), test, wide).effectOf(bug) != Bug.Effect.NONE);
    return Trial.of(finding.seed(), small, wide);
  }

  private static void print(String line) {
    if (Trial.THOROUGH) {
      System.out.println(line);
    }
  }
}
