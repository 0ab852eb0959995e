package dev.strait.testkit;

import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.StraitException;
import dev.strait.extension.Candidate;
import dev.strait.extension.Extension;
import dev.strait.extension.TypeDeclaration;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.Rel;
import dev.strait.testkit.internal.generate.ExtensionMaker;
import dev.strait.testkit.internal.generate.GenerationContext;
import dev.strait.testkit.internal.generate.ValueGenerators;
import dev.strait.testkit.internal.jqwik.SampleShrinkable;
import dev.strait.testkit.internal.shrink.MappedSample;
import dev.strait.testkit.internal.shrink.Sample;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import java.util.function.Function;
import java.util.function.LongFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.statistics.Statistics;

/**
 * The jqwik arbitraries of a {@link Profile}. Each gives valid values only, also while shrinking.
 * Plans, relations and mutants shrink as a {@link Shrinker} does, or if runnable as by {@link
 * Profile#shrink}; other values towards simple kinds, short lists and zeros. A literal ends at the
 * boundary where it starts to fail.
 *
 * <p>An arbitrary for which the profile allows no value throws a {@link StraitException}.
 */
public final class Generators {
  private final Profile profile;

  private Generators(Profile profile) {
    this.profile = requireNonNull(profile, "profile");
  }

  public static Generators standard() {
    return of(Profile.standard());
  }

  public static Generators of(Profile profile) {
    return new Generators(profile);
  }

  /** Adds the kinds of node and the overloads in a plan to the running property's statistics. */
  public static void recordCoverage(Plan plan) {
    Coverage coverage = new Coverage().add(plan);
    coverage.kinds().keySet().forEach(Statistics.label("kinds")::collect);
    coverage
        .overloads()
        .keySet()
        .forEach(id -> Statistics.label("overloads").collect(id.signature()));
  }

  /** Types that a column can have: no {@code func}, {@code unbound} or legacy time type. */
  public Arbitrary<Type> types() {
    return drawn("type", ValueGenerators::type);
  }

  /** Types of one class, built-in or declared in the profile's catalog. */
  public Arbitrary<Type> types(TypeClass typeClass) {
    return drawn(
        "type of the class " + typeClass.typeName(),
        context -> ValueGenerators.type(context, typeClass));
  }

  public Arbitrary<NamedStruct> schemas() {
    return drawn("schema", ValueGenerators::schema);
  }

  public Arbitrary<TypeDeclaration> typeDeclarations() {
    return drawn("declaration", context -> new ExtensionMaker(context).type());
  }

  /** Extensions with types, variations and functions of every kind, which depend on no other. */
  public Arbitrary<Extension> extensions() {
    return drawn("extension", context -> new ExtensionMaker(context).extension());
  }

  public Arbitrary<Literal> literals() {
    return drawn("literal", ValueGenerators::literal);
  }

  /** Literals of exactly {@code type}, often its bounds and other edge cases. */
  public Arbitrary<Literal> literals(Type type) {
    return drawn("literal of " + type, context -> ValueGenerators.literal(context, type));
  }

  /** Expressions of exactly {@code type} over an input row. */
  public Arbitrary<Expression> expressions(Type type, StructType row) {
    return drawn(
        "expression of " + type, context -> ValueGenerators.expression(context, type, row));
  }

  /** Scalar, aggregate or window calls of one overload, with arguments over an input row. */
  public Arbitrary<Call> calls(Candidate overload, StructType row) {
    return drawn(
        "call of " + overload.id().signature(),
        context -> ValueGenerators.call(context, overload, row));
  }

  /** Queries that refer to nothing outside themselves. */
  public Arbitrary<Rel> relations() {
    return from(
        seed ->
            requireNonNull(
                MappedSample.of(
                    profile.samples().query(seed), each -> each.roots().get(0).input())));
  }

  public Arbitrary<Plan> plans() {
    return from(profile.samples()::plan);
  }

  /**
   * Plans with the rows of their named tables, which shrink as by {@link Profile#shrink}.
   *
   * @throws IllegalStateException if the profile is not runnable
   */
  public Arbitrary<TestCase> testCases() {
    profile.requireRunnable();
    return from(seed -> profile.samples().of(profile.testCase(seed)));
  }

  /**
   * Types, literals or relations of one class, such as {@code StructType}, {@code DecimalLiteral}
   * or {@code JoinRel}.
   *
   * @throws IllegalArgumentException for a class of none of these families
   */
  public <T> Arbitrary<T> instancesOf(Class<T> kind) {
    return from(Subtypes.of(profile, kind));
  }

  public Arbitrary<ExtendedExpression> extendedExpressions() {
    return drawn("extended expression", ValueGenerators::extendedExpression);
  }

  public Arbitrary<Mutant> mutants() {
    return from(profile.samples()::mutant);
  }

  private <T> Arbitrary<T> drawn(String what, Function<GenerationContext, T> recipe) {
    return from(seed -> profile.samples().drawn(what, recipe, seed));
  }

  private static <T> Arbitrary<T> from(LongFunction<Sample<T>> samples) {
    return Arbitraries.fromGenerator(
        random -> new SampleShrinkable<>(samples.apply(random.nextLong())));
  }
}
