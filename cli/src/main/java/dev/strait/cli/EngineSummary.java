package dev.strait.cli;

import static java.util.stream.Collectors.joining;

import dev.strait.testkit.EngineReport;
import dev.strait.testkit.Finding;
import dev.strait.testkit.Sweep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The end of a run of {@code test-engine}: its findings, its counts, and what it left out. */
final class EngineSummary {
  private static final int MOST_REASONS = 5;
  private static final int MOST_NAMES = 4;
  private static final int LONGEST_MESSAGE = 100;

  private EngineSummary() {}

  /** The files are those of the findings, in their order. */
  static String ofSurvey(EngineReport report, List<String> files) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Finding finding : report.findings()) {
      rows.add(
          List.of(
              finding.kind(),
              finding.cause(),
              finding.count(),
              files.get(rows.size()),
              brief(finding.message())));
    }
    return tableOf(List.of("kind", "cause", "times", "file", "message"), rows)
        + countsOf(report)
        + (report.gaveUp() ? "" : coverageOf(report));
  }

  static String ofReplay(EngineReport report) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Finding finding : report.findings()) {
      rows.add(List.of(finding.kind(), finding.cause(), brief(finding.message())));
    }
    return tableOf(List.of("kind", "file", "message"), rows) + countsOf(report);
  }

  private static String tableOf(List<String> names, List<List<@Nullable Object>> rows) {
    String table = TextTable.of(names, rows);
    return rows.isEmpty() ? "" : table.substring(0, table.lastIndexOf('\n')) + "\n\n";
  }

  private static String countsOf(EngineReport report) {
    return report
        + report.unsupportedReasons().entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(MOST_REASONS)
            .map(each -> "\n  unsupported " + each.getValue() + "x: " + brief(each.getKey()))
            .collect(joining());
  }

  private static String coverageOf(EngineReport report) {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (Sweep.Gap gap : report.gaps()) {
      byReason
          .computeIfAbsent(gap.reason(), reason -> new ArrayList<>())
          .add(gap.function().signature() + (gap.part().isEmpty() ? "" : " (" + gap.part() + ")"));
    }
    StringBuilder text = new StringBuilder();
    text.append("\ncovered ")
        .append(report.coverage().kinds().size())
        .append(" kinds of node and ");
    int overloads = report.coverage().overloads().size();
    text.append(overloads).append(overloads == 1 ? " overload" : " overloads");
    byReason.entrySet().stream()
        .sorted(Comparator.comparingInt(each -> -each.getValue().size()))
        .limit(MOST_REASONS)
        .forEach(
            each ->
                text.append("\n  not covered, ")
                    .append(brief(each.getKey()))
                    .append(": ")
                    .append(some(each.getValue())));
    if (byReason.size() > MOST_REASONS) {
      text.append("\n  and for ").append(byReason.size() - MOST_REASONS).append(" other reasons");
    }
    return text.toString();
  }

  private static String some(List<String> names) {
    return names.stream().limit(MOST_NAMES).collect(joining(", "))
        + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
  }

  private static String brief(String message) {
    String first = message.strip().lines().findFirst().orElse("").strip();
    return first.codePointCount(0, first.length()) <= LONGEST_MESSAGE
        ? first
        : first.substring(0, first.offsetByCodePoints(0, LONGEST_MESSAGE)) + "...";
  }
}
