package dev.strait.target;

import static java.util.Objects.requireNonNull;

import dev.strait.dialect.Dialect;
import dev.strait.extension.Catalog;
import dev.strait.extension.Extension;
import dev.strait.internal.shared.Spelling;
import dev.strait.migrate.Migrator;
import dev.strait.plan.SpecVersion;
import dev.strait.target.internal.LoweringGroup;
import dev.strait.target.internal.OwnExtensions;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What one consumer takes: a dialect, a spec version, and what a dialect cannot say. Immutable.
 *
 * @param measuredOn the consumer's version that these facts are about, or empty
 * @param refuses the {@linkplain #forms() forms} that it fails on
 * @param misreads the forms that it takes for something else, without an error
 * @param faults the forms that it reads right, and then gets wrong by a bug of its own
 * @param ownFunctions tried in order, for a call that the dialect lacks
 */
public record Target(
    String name,
    String measuredOn,
    SpecVersion spec,
    Dialect dialect,
    List<String> refuses,
    List<String> misreads,
    List<String> faults,
    List<OwnFunction> ownFunctions,
    List<Approximation> approximations) {

  /**
   * Checks the forms and the version.
   *
   * @throws IllegalArgumentException for an unknown form, or a version that no plan can be written
   *     for
   */
  public Target {
    requireNonNull(name, "name");
    requireNonNull(measuredOn, "measuredOn");
    requireNonNull(dialect, "dialect");
    refuses = List.copyOf(refuses);
    misreads = List.copyOf(misreads);
    faults = List.copyOf(faults);
    ownFunctions = List.copyOf(ownFunctions);
    approximations = List.copyOf(approximations);
    Migrator unused = Migrator.to(spec, version -> Catalog.empty());
    Set<String> known = forms().keySet();
    for (String form : Stream.of(refuses, misreads, faults).flatMap(List::stream).toList()) {
      if (!known.contains(form)) {
        throw new IllegalArgumentException(
            "unknown form '" + form + "'" + Spelling.suggestion(form, known));
      }
    }
  }

  /**
   * A consumer that takes all of a dialect, such as that of a function library. It has the
   * dialect's name.
   */
  public static Target of(Dialect dialect, SpecVersion spec) {
    return new Target(
        dialect.name(), "", spec, dialect, List.of(), List.of(), List.of(), List.of(), List.of());
  }

  /** The shapes of plan that a dialect has no word for: each name with its description. */
  public static SortedMap<String, String> forms() {
    SortedMap<String, String> forms = new TreeMap<>();
    LoweringGroup.all()
        .forEach(
            group -> group.forms().forEach(form -> forms.put(form.name(), form.description())));
    return Collections.unmodifiableSortedMap(forms);
  }

  /** With these instead of the forms that it refuses. */
  public Target withRefused(String... forms) {
    return new Target(
        name,
        measuredOn,
        spec,
        dialect,
        List.of(forms),
        misreads,
        faults,
        ownFunctions,
        approximations);
  }

  /** With these instead of the forms that it misreads. */
  public Target withMisread(String... forms) {
    return new Target(
        name,
        measuredOn,
        spec,
        dialect,
        refuses,
        List.of(forms),
        faults,
        ownFunctions,
        approximations);
  }

  /** With these instead of its known faults. Give none to test the engine for them. */
  public Target withFaults(String... forms) {
    return new Target(
        name,
        measuredOn,
        spec,
        dialect,
        refuses,
        misreads,
        List.of(forms),
        ownFunctions,
        approximations);
  }

  /**
   * Declares the own functions, so that a validator can check their calls. A call by a bare name is
   * never valid: for that, see {@link Adapter#restore}.
   *
   * @param catalog has the functions that they stand for
   */
  public List<Extension> extensions(Catalog catalog) {
    return OwnExtensions.of(ownFunctions, catalog);
  }

  /**
   * An option value that the consumer accepts and does not keep to, such as {@code overflow:ERROR}
   * where it wraps around.
   *
   * @param functions the names of those for which that holds; empty for all
   */
  public record Approximation(String option, String value, List<String> functions) {
    public Approximation {
      requireNonNull(option, "option");
      requireNonNull(value, "value");
      functions = List.copyOf(functions);
    }
  }
}
