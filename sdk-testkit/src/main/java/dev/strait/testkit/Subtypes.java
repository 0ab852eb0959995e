package dev.strait.testkit;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.StraitException;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.generate.ValueGenerators;
import dev.strait.testkit.internal.shrink.MappedSample;
import dev.strait.testkit.internal.shrink.Sample;
import dev.strait.type.Type;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** Draws values of a family until one is of the class that was asked for. */
final class Subtypes {
  private static final int DRAWS_OF_A_VALUE = 5000;
  private static final int DRAWS_OF_A_PLAN = 500;
  private static final int WEIGHT = 20;

  private Subtypes() {}

  static <T> LongFunction<Sample<T>> of(Profile profile, Class<T> kind) {
    if (Type.class.isAssignableFrom(kind)) {
      return first(
          kind,
          DRAWS_OF_A_VALUE,
          seed -> profile.samples().drawn("type", ValueGenerators::type, seed),
          Stream::of);
    } else if (Literal.class.isAssignableFrom(kind)) {
      return first(
          kind,
          DRAWS_OF_A_VALUE,
          seed -> profile.samples().drawn("literal", ValueGenerators::literal, seed),
          Stream::of);
    } else if (Rel.class.isAssignableFrom(kind) || kind == Join.class) {
      Profile favouring = profile.favouring(kind, WEIGHT);
      return first(
          kind,
          DRAWS_OF_A_PLAN,
          favouring.samples()::plan,
          plan -> plan.roots().stream().flatMap(root -> closedIn(root.input())));
    }
    throw new IllegalArgumentException(kind.getName() + " is no kind of type, literal or relation");
  }

  private static <S, T> LongFunction<Sample<T>> first(
      Class<T> kind, int draws, LongFunction<Sample<S>> samples, Function<S, Stream<?>> parts) {
    return seed -> {
      Choices choices = Choices.seeded(seed);
      for (int i = 0; i < draws; i++) {
        Sample<T> found =
            MappedSample.of(
                samples.apply(choices.below(Integer.MAX_VALUE)),
                value ->
                    parts
                        .apply(value)
                        .filter(kind::isInstance)
                        .findFirst()
                        .map(kind::cast)
                        .orElse(null));
        if (found != null) {
          return found;
        }
      }
      throw new StraitException(
          Diagnostic.error(
              "fuzz.impossible",
              "the profile allows no " + kind.getSimpleName() + " that stands alone",
              Location.NOWHERE));
    };
  }

  /** The relations of a tree that refer to nothing outside themselves, the highest first. */
  private static Stream<Rel> closedIn(Rel rel) {
    List<Rel> inputs = rel instanceof LateralJoinRel join ? List.of(join.left()) : rel.inputs();
    return Stream.concat(
        Stream.of(rel)
            .filter(
                top ->
                    Nodes.walk(top)
                        .noneMatch(
                            node ->
                                node instanceof ReferenceRel || node instanceof DynamicParameter)),
        inputs.stream().flatMap(Subtypes::closedIn));
  }
}
