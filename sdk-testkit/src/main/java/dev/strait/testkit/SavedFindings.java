package dev.strait.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.strait.diagnostic.StraitException;
import dev.strait.plan.Plan;
import dev.strait.plan.SpecVersion;
import dev.strait.proto.PlanReader;
import dev.strait.proto.PlanWriter;
import dev.strait.rewrite.Uses;
import dev.strait.testkit.internal.engine.FindingLine;
import dev.strait.testkit.internal.engine.RunTotals;
import dev.strait.testkit.internal.engine.Verdict;
import dev.strait.testkit.internal.generate.GeneratedCase;
import dev.strait.testkit.internal.generate.TargetFit;
import dev.strait.testkit.internal.json.FindingFolder;
import dev.strait.testkit.internal.json.FindingFolder.Entry;
import dev.strait.testkit.internal.json.JsonObject;
import dev.strait.type.Type;
import dev.strait.type.UserClass;
import dev.strait.yaml.StandardTargets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A folder of findings, as {@code strait test-engine} writes it: a file for each plan, and {@code
 * index.jsonl}. It replays as a regression suite. Each method throws a {@link StraitException} for
 * a file that is broken, or cannot be read or written.
 */
public final class SavedFindings {
  private final FindingFolder folder;
  private final Profile profile;

  private SavedFindings(FindingFolder folder, Profile profile) {
    this.folder = folder;
    this.profile = requireNonNull(profile, "profile");
  }

  /** For plans with only standard functions and types. */
  public static SavedFindings at(Path folder) {
    return new SavedFindings(new FindingFolder(requireNonNull(folder, "folder")), Profile.wide());
  }

  /**
   * Takes the catalog, codecs, code and target that the plans need from a profile. A plan that was
   * saved for no target is then adapted.
   */
  public SavedFindings withProfile(Profile profile) {
    return new SavedFindings(folder, profile);
  }

  /** Adds a finding, unless its case is there already. Returns the name of its plan's file. */
  public String save(Finding finding) {
    byte[] plan = PlanWriter.standard().toBytes(finding.testCase().plan());
    JsonObject line = FindingLine.of(finding, profile);
    String content = new String(plan, ISO_8859_1) + line.get("tables");
    String file =
        finding.kind()
            + "-"
            + UUID.nameUUIDFromBytes(content.getBytes(UTF_8)).toString().substring(24)
            + ".bin";
    folder.add(file, plan, line);
    return file;
  }

  /** Runs every saved case. The cause of a finding in the report is the name of its file. */
  public EngineReport replay(Engine engine) {
    List<Entry> entries = folder.entries();
    List<GeneratedCase> cases = entries.stream().map(this::caseOf).toList();
    List<Finding> findings = new ArrayList<>();
    Map<String, Integer> reasons = new LinkedHashMap<>();
    Coverage coverage = new Coverage();
    int compared = 0;
    for (int i = 0; i < cases.size(); i++) {
      Verdict verdict = Verdict.of(engine, cases.get(i));
      if (verdict.isUnsupported()) {
        reasons.merge(verdict.message(), 1, Integer::sum);
        continue;
      }
      compared++;
      coverage.add(cases.get(i).plan());
      if (verdict.fault() != null) {
        findings.add(verdict.toFinding(entries.get(i).file(), seedOf(entries.get(i)), 1));
      }
    }
    return new EngineReport(
        new RunTotals(
            compared,
            cases.size() - compared,
            0,
            0,
            reasons,
            coverage,
            List.of(),
            findings,
            false));
  }

  /**
   * Replays, for a test.
   *
   * @throws AssertionError with each case that still fails, or if none was compared
   */
  public EngineReport assertPassedBy(Engine engine) {
    EngineReport report = replay(engine);
    if (!report.passed()) {
      throw new AssertionError(
          report.findings().stream()
              .map(finding -> "\n\n" + finding)
              .collect(joining("", folder.path() + ": " + report, "")));
    }
    return report;
  }

  private GeneratedCase caseOf(Entry entry) {
    byte[] bytes = folder.read(entry.file());
    try {
      Plan plan = PlanReader.standard().read(bytes);
      TargetFit fit = fitOf(plan);
      Plan evaluable = fit == null ? plan : fit.evaluable(plan);
      requireExtensionsOf(evaluable);
      GeneratedCase made = FindingLine.caseOf(entry.line(), evaluable, profile.evaluator());
      if (fit == null) {
        return made;
      } else if (profile.settings().fit() == null
          || !fit.restored(plan).equals(plan)
          || isForVersionOf(fit, plan)) {
        return made.sending(new GeneratedCase(plan, made.tables(), made.result()));
      }
      TestCase adapted = profile.adapted(new TestCase(plan, made.tables()));
      return made.sending(new GeneratedCase(adapted.plan(), adapted.tables(), made.result()));
    } catch (IllegalArgumentException | StraitException broken) {
      throw entry.refusalFor(broken);
    }
  }

  /** The profile's target, or else a shipped one that the plan was adapted to. */
  private @Nullable TargetFit fitOf(Plan plan) {
    TargetFit own = profile.settings().fit();
    if (own != null || plan.version() == null || plan.version().spec().equals(SpecVersion.LATEST)) {
      return own;
    }
    List<TargetFit> fits =
        StandardTargets.names().stream()
            .map(name -> new TargetFit(StandardTargets.named(name), profile.catalog()))
            .filter(fit -> isForVersionOf(fit, plan))
            .toList();
    // Targets may share a version; then their own functions tell them apart.
    return fits.stream()
        .filter(fit -> !fit.restored(plan).equals(plan))
        .findFirst()
        .orElse(fits.isEmpty() ? null : fits.get(0));
  }

  /** Only adapting gives a generated plan an older version. */
  private static boolean isForVersionOf(TargetFit fit, Plan plan) {
    SpecVersion spec = fit.target().spec();
    return !spec.equals(SpecVersion.LATEST)
        && plan.version() != null
        && plan.version().spec().equals(spec);
  }

  /** Without them the evaluator would fail, and seem to disagree with what was saved. */
  private void requireExtensionsOf(Plan plan) {
    Set<String> urns = new TreeSet<>();
    Uses.functions(plan).forEach(function -> urns.add(function.extension()));
    for (Type type : Uses.types(plan)) {
      if (type.typeClass() instanceof UserClass own) {
        urns.add(own.extension());
      }
    }
    urns.removeIf(urn -> profile.catalog().extension(urn) != null);
    if (!urns.isEmpty()) {
      throw new IllegalArgumentException(
          "the plan needs " + String.join(", ", urns) + "; add it with -e, or by withProfile");
    }
  }

  /** A line that was written by hand needs none. */
  private static long seedOf(Entry entry) {
    try {
      return Long.parseLong(String.valueOf(entry.line().get("seed")));
    } catch (NumberFormatException none) {
      return 0;
    }
  }
}
