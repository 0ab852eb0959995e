package dev.strait.testkit;

import static java.util.Objects.requireNonNull;

import dev.strait.build.PlanBuilder;
import dev.strait.codec.Codecs;
import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import dev.strait.dialect.Dialect;
import dev.strait.eval.Evaluator;
import dev.strait.eval.library.FunctionLibrary;
import dev.strait.extension.Catalog;
import dev.strait.internal.shared.StandardUrns;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.rel.NamedTable;
import dev.strait.rewrite.Uses;
import dev.strait.target.Target;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.generate.AllowedFeatures;
import dev.strait.testkit.internal.generate.GeneratedCase;
import dev.strait.testkit.internal.generate.GenerationContext;
import dev.strait.testkit.internal.generate.LeftOut;
import dev.strait.testkit.internal.generate.NodeKind;
import dev.strait.testkit.internal.generate.ProfileSettings;
import dev.strait.testkit.internal.generate.RunnablePlans;
import dev.strait.testkit.internal.generate.TargetFit;
import dev.strait.testkit.internal.generate.UserValues;
import dev.strait.testkit.internal.generate.ValueGenerators;
import dev.strait.testkit.internal.jqwik.ArbitraryValues;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.yaml.StandardCatalog;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/**
 * What generated plans may hold. Immutable and thread-safe. {@link Generators} and {@link Laws}
 * draw from a profile, and {@link #plan(long)} does so without a test framework.
 */
public final class Profile {
  static final int WIDE_SIZE = 28;
  private static final int USUAL_SIZE = 8;
  private static final int MAX_SIZE = 200;

  private final ProfileSettings settings;
  private volatile @Nullable AllowedFeatures allowed;

  private Profile(ProfileSettings settings) {
    this.settings = settings;
  }

  /**
   * Every relation, expression and literal, with the functions and types of the standard catalog.
   */
  public static Profile standard() {
    return Usual.STANDARD;
  }

  /**
   * Queries over virtual tables whose rows are determined, though not their order: no limit without
   * a total order, no volatile function, no overflow and no division by zero.
   */
  public static Profile runnable() {
    return Usual.RUNNABLE;
  }

  /**
   * As {@link #runnable()}, with every type, function and option value that the evaluator has, and
   * values on their types' bounds. A plan is determined for the rows that come with it.
   */
  public static Profile wide() {
    return Usual.WIDE;
  }

  /** Draws functions and user-defined types from {@code catalog} instead of the standard one. */
  public Profile withCatalog(Catalog catalog) {
    return new Profile(settings.withCatalog(requireNonNull(catalog, "catalog")));
  }

  /**
   * About the most relations in a tree, from 1 to 200; usually 8, and 28 in the wide range.
   * Expressions deepen with it.
   */
  public Profile withSize(int relations) {
    if (relations < 1 || relations > MAX_SIZE) {
      throw new IllegalArgumentException(
          "the size must be from 1 to " + MAX_SIZE + ", not " + relations);
    }
    return new Profile(settings.withSize(relations));
  }

  /**
   * Makes a kind of node {@code factor} times as likely as usual; 0 leaves it out.
   *
   * @param kind a class of relation or expression, or a family such as {@code Subquery} or {@code
   *     Join}
   */
  public Profile withWeight(Class<?> kind, double factor) {
    if (NodeKind.in(kind).isEmpty()) {
      throw new IllegalArgumentException(kind.getName() + " is no kind of relation or expression");
    } else if (!(factor >= 0 && factor <= 1e6)) {
      throw new IllegalArgumentException("a weight must be from 0 to a million, not " + factor);
    }
    Map<NodeKind, Double> weights = new EnumMap<>(NodeKind.class);
    weights.putAll(settings.weights());
    NodeKind.in(kind).forEach(each -> weights.put(each, factor));
    return new Profile(settings.withWeights(weights));
  }

  /** Adds a table. Once there is one, plans read and change no others. */
  public Profile withTable(NamedTable table, NamedStruct schema) {
    if (schema.struct().fields().isEmpty()
        || schema.names().size() != schema.struct().nameCount()) {
      throw new IllegalArgumentException(
          "a table needs a column, and a name for each column and each field inside one: "
              + schema);
    }
    List<ProfileSettings.Table> tables = new ArrayList<>(settings.tables());
    tables.removeIf(known -> known.name().equals(table));
    tables.add(new ProfileSettings.Table(requireNonNull(table, "table"), schema));
    return new Profile(settings.withTables(List.copyOf(tables)));
  }

  /** Adds a table whose schema is written as {@code nstruct<id: i64, name: string?>}. */
  public Profile withTable(String name, String schema) {
    return withTable(NamedTable.of(name), PlanBuilder.using(catalog()).schema(schema));
  }

  /**
   * Keeps to a dialect, and leaves out what none can claim, such as aliases and hints. A name that
   * the catalog lacks is among the {@link #warnings}.
   */
  public Profile withDialect(Dialect dialect) {
    if (settings.fit() != null) {
      throw new IllegalStateException("a profile with a target has that target's dialect");
    }
    return new Profile(settings.withDialect(requireNonNull(dialect, "dialect")));
  }

  /**
   * Keeps to plans that can be adapted to a target, in place of any dialect. A runnable plan then
   * has the same outcome after that. The plans themselves are not adapted, so that they shrink
   * well; an {@link Engine} gets them {@linkplain #adapted adapted}.
   */
  public Profile withTarget(Target target) {
    return new Profile(settings.withTarget(requireNonNull(target, "target")));
  }

  /**
   * What the engine gets for a case: the plan for this profile's target, and all the tables that it
   * reads. Without a target it is the case itself.
   *
   * @throws StraitException if the plan is refused, as none of this profile is
   */
  public TestCase adapted(TestCase given) {
    TargetFit fit = settings.fit();
    return fit == null ? given : fit.adapted(given.plan(), given.tables(), evaluator());
  }

  /**
   * Has each literal of a type with a codec be one that the codec can decode. Their types must be
   * in {@linkplain #withCatalog the profile's catalog}.
   *
   * @param examples values of the codecs' classes to draw from too; a type whose payloads or rules
   *     are not met by chance has no other values
   * @throws IllegalArgumentException for an example whose class has no codec
   */
  public Profile withCodecs(Codecs codecs, Object... examples) {
    return new Profile(
        settings.withUserValues(
            settings.userValues().with(requireNonNull(codecs, "codecs"), List.of(examples))));
  }

  /**
   * Takes the values of a user-defined type from {@code values} and from its examples, and makes up
   * no others. It draws a thousand at once, the same each time, and needs no jqwik run. Those that
   * the codec refuses are left out.
   *
   * @throws IllegalArgumentException if their class has no codec in this profile yet, or it refuses
   *     them all
   */
  public Profile withValues(Arbitrary<?> values) {
    List<Object> drawn = ArbitraryValues.of(requireNonNull(values, "values"));
    return new Profile(settings.withUserValues(settings.userValues().withDrawn(drawn)));
  }

  /**
   * Adds a library's extension, codecs and code. Runnable plans then hold its types, and call its
   * functions.
   */
  public Profile withLibrary(FunctionLibrary library) {
    Catalog catalog = catalog();
    for (String urn : library.catalog().urns()) {
      if (!StandardUrns.isStandard(urn) || catalog.extension(urn) == null) {
        catalog = catalog.with(requireNonNull(library.catalog().extension(urn)));
      }
    }
    UserValues values = settings.userValues();
    return new Profile(
            settings.withCatalog(catalog).withUserValues(values.withCodecs(library.codecs())))
        .withCode(evaluator -> evaluator.withLibrary(library));
  }

  /**
   * Gives the {@linkplain #evaluator() evaluator} further code, such as by {@link
   * Evaluator#withScalar}. Runnable plans call only the functions that have code.
   */
  public Profile withCode(UnaryOperator<Evaluator> more) {
    requireNonNull(more, "more");
    UnaryOperator<Evaluator> earlier = settings.code();
    return new Profile(settings.withCode(evaluator -> more.apply(earlier.apply(evaluator))));
  }

  /** Leaves out each node of a class for which {@code unsupported} holds. */
  public <T> Profile without(Class<T> kind, Predicate<? super T> unsupported) {
    requireNonNull(kind, "kind");
    requireNonNull(unsupported, "unsupported");
    Predicate<Node> own = node -> !kind.isInstance(node) || !unsupported.test(kind.cast(node));
    Predicate<Node> earlier = settings.nodes();
    return new Profile(settings.withNodes(earlier == null ? own : earlier.and(own)));
  }

  /** Casts only between the types for which {@code supported} holds. It sees them as required. */
  public Profile withCasts(BiPredicate<? super Type, ? super Type> supported) {
    requireNonNull(supported, "supported");
    return without(
        Cast.class,
        cast ->
            !supported.test(
                cast.input().type().withNullable(false), cast.type().withNullable(false)));
  }

  /**
   * Makes about a quarter of the plans ones that every engine must end with an error, such as by
   * {@code overflow:ERROR}.
   *
   * @throws IllegalStateException if the profile is not runnable
   */
  public Profile withFailures() {
    requireRunnable();
    return new Profile(settings.withFailures(true));
  }

  /** Computes the rows of this profile's plans, with its catalog, codecs and code. */
  public Evaluator evaluator() {
    return settings.evaluator();
  }

  /**
   * The {@linkplain #plan plan} for a seed, with rows for the named tables that it reads.
   *
   * @throws IllegalStateException if the profile is not runnable
   */
  public TestCase testCase(long seed) {
    GeneratedCase made = generatedCase(seed);
    return new TestCase(made.plan(), made.tables());
  }

  /**
   * Calls each overload and option value on edge operands.
   *
   * @param seed chooses the few drawn rows that stand beside the edges
   * @throws IllegalStateException if the profile does not start from {@link #wide()}
   */
  public Sweep sweep(long seed) {
    if (settings.range() != ProfileSettings.Range.WIDE) {
      throw new IllegalStateException("a sweep needs a profile that starts from wide()");
    }
    return new Sweep(allowed(), seed);
  }

  /** The catalog that generated plans are valid in. */
  public Catalog catalog() {
    return settings.catalog();
  }

  /**
   * What the dialect names and the catalog lacks, and each overload or type of the user's own
   * extensions that no plan will have, with the reason. They are also logged to the {@link
   * System.Logger} named after this class, once, when generation starts.
   */
  public List<Diagnostic> warnings() {
    Dialect dialect = settings.dialect();
    List<Diagnostic> warnings =
        new ArrayList<>(dialect == null ? List.of() : dialect.checkNames(catalog()));
    if (LeftOut.hasOwnExtensions(settings)) {
      AllowedFeatures known = allowed;
      warnings.addAll(LeftOut.byProfile(known != null ? known : new AllowedFeatures(settings)));
    }
    return List.copyOf(warnings);
  }

  /**
   * The plan for a seed: the same on every machine, though not in every release.
   *
   * @throws StraitException if the profile allows no plan
   */
  public Plan plan(long seed) {
    return make("plan", ValueGenerators::plan, Choices.seeded(seed));
  }

  /** The mutant for a seed. Each fault that the profile has a place for is about as likely. */
  public Mutant mutant(long seed) {
    return samples().mutant(seed).value();
  }

  /** A shrinker whose plans stay within this profile. */
  public Shrinker shrinker() {
    return Shrinker.using(catalog()).keeping(settings::admit).keeping(this::staysDetermined);
  }

  /**
   * A smaller case that still fails, stays within this profile, and has the same outcome in every
   * engine.
   *
   * @throws IllegalArgumentException if {@code failing} does not fail
   */
  public TestCase shrink(TestCase failing, Predicate<? super TestCase> fails) {
    requireRunnable();
    if (!fails.test(failing)) {
      throw new IllegalArgumentException("the case does not fail, so there is nothing to shrink");
    }
    return samples().of(failing).smallest(fails);
  }

  GeneratedCase generatedCase(long seed) {
    requireRunnable();
    return make("plan", RunnablePlans::any, Choices.seeded(seed));
  }

  /** Null for a case that is outside this profile, or whose outcome is not determined. */
  @Nullable GeneratedCase judged(TestCase each) {
    GeneratedCase made =
        settings.admit(each.plan())
            ? GeneratedCase.of(
                each.plan(), each.tables(), allowed().evaluator(), settings.failures())
            : null;
    TargetFit fit = settings.fit();
    return made == null || fit == null ? made : fit.fitted(made, allowed().evaluator());
  }

  /** A plan that reads named tables cannot be judged without their rows. */
  private boolean staysDetermined(Plan plan) {
    return !settings.runnable()
        || !Uses.tablesRead(plan).isEmpty()
        || GeneratedCase.of(plan, Map.of(), allowed().evaluator(), settings.failures()) != null;
  }

  void requireRunnable() {
    if (!settings.runnable()) {
      throw new IllegalStateException("this needs a profile that starts from runnable() or wide()");
    }
  }

  /** What is left out stays so. */
  Profile favouring(Class<?> kind, double factor) {
    Map<NodeKind, Double> weights = new EnumMap<>(NodeKind.class);
    NodeKind.in(kind).forEach(each -> weights.put(each, factor));
    settings.weights().forEach((each, own) -> weights.merge(each, own, (a, b) -> a * b));
    return new Profile(settings.withWeights(weights));
  }

  ProfileSamples samples() {
    return new ProfileSamples(this);
  }

  <T> T make(String what, Function<GenerationContext, T> recipe, Choices choices) {
    return ValueGenerators.make(allowed(), choices, what, recipe);
  }

  ProfileSettings settings() {
    return settings;
  }

  AllowedFeatures allowed() {
    AllowedFeatures known = allowed;
    if (known == null) {
      known = new AllowedFeatures(settings);
      allowed = known;
      for (Diagnostic warning : warnings()) {
        System.getLogger(Profile.class.getName())
            .log(Level.WARNING, (warning.code().equals(LeftOut.CODE) ? "" : "dialect: ") + warning);
      }
    }
    return known;
  }

  /** Shared, so that the features which they allow are worked out once. */
  private static final class Usual {
    static final Profile STANDARD = of(ProfileSettings.Range.ANY);
    static final Profile RUNNABLE = of(ProfileSettings.Range.NARROW);
    static final Profile WIDE = of(ProfileSettings.Range.WIDE);

    private static Profile of(ProfileSettings.Range range) {
      return new Profile(
          ProfileSettings.of(
              StandardCatalog.latest(),
              range == ProfileSettings.Range.WIDE ? WIDE_SIZE : USUAL_SIZE,
              range));
    }
  }
}
