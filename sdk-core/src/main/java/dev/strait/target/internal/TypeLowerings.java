package dev.strait.target.internal;

import dev.strait.extension.internal.TypeWalk;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.internal.analysis.NodeDependencies;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.TableAccess;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.types.LengthsToUnbounded;
import dev.strait.rewrite.internal.lower.types.PrecisionsRoundedUp;
import dev.strait.type.BuiltinClass;
import dev.strait.type.CompositeType;
import dev.strait.type.PrecisionType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Types as others that hold their values. */
final class TypeLowerings {
  private static final Set<TypeClass> TIMES =
      Set.of(
          BuiltinClass.PRECISION_TIME,
          BuiltinClass.PRECISION_TIMESTAMP,
          BuiltinClass.PRECISION_TIMESTAMP_TZ);
  private static final List<Integer> METRIC_PRECISIONS = List.of(0, 3, 6, 9);
  private static final List<Integer> MICROSECONDS = List.of(6);

  private static final Form VARCHAR_LITERAL = literalOf(BuiltinClass.VARCHAR);
  private static final Form FIXEDCHAR_LITERAL = literalOf(BuiltinClass.FIXEDCHAR);
  private static final Form FIXEDBINARY_LITERAL = literalOf(BuiltinClass.FIXEDBINARY);
  private static final Form ODD_PRECISION =
      precisionOutside(
          "precision_not_0_3_6_9",
          "a time or timestamp whose precision is not 0, 3, 6 or 9",
          METRIC_PRECISIONS);
  private static final Form NOT_MICROSECONDS =
      precisionOutside(
          "precision_not_6", "a time or timestamp whose precision is not 6", MICROSECONDS);

  static final LoweringGroup GROUP =
      new LoweringGroup(
          List.of(
              new Unbounded(
                  "varchar and fixedchar as string",
                  Map.of(
                      BuiltinClass.VARCHAR,
                      VARCHAR_LITERAL,
                      BuiltinClass.FIXEDCHAR,
                      FIXEDCHAR_LITERAL)),
              new Unbounded(
                  "fixedbinary as binary", Map.of(BuiltinClass.FIXEDBINARY, FIXEDBINARY_LITERAL)),
              new RoundedUp()),
          List.of(
              VARCHAR_LITERAL,
              FIXEDCHAR_LITERAL,
              FIXEDBINARY_LITERAL,
              ODD_PRECISION,
              NOT_MICROSECONDS));

  private TypeLowerings() {}

  private static Form literalOf(BuiltinClass kind) {
    return Form.of(
        kind.typeName() + "_literal",
        "a literal of " + kind.typeName(),
        Literal.class,
        literal -> typesIn(literal).anyMatch(type -> type.typeClass() == kind));
  }

  private static Form precisionOutside(String name, String description, List<Integer> precisions) {
    return Form.of(
        name,
        description,
        Node.class,
        node ->
            typesIn(node)
                .anyMatch(
                    type ->
                        TIMES.contains(type.typeClass())
                            && !precisions.contains(((PrecisionType) type).precision())));
  }

  /**
   * A relation's columns have their types from expressions or from a table, so they do not count.
   */
  private static Stream<Type> typesIn(Node node) {
    return node instanceof Rel rel && !rel.inputs().isEmpty() && TableAccess.schemaIn(rel) == null
        ? Stream.of()
        : NodeDependencies.typesIn(node).stream()
            .flatMap(
                type ->
                    type instanceof CompositeType
                        ? TypeWalk.allIn(type).stream()
                        : Stream.of(type));
  }

  /**
   * A class goes from the whole plan if the target lacks one of its types there, or its literals.
   */
  private record Unbounded(String name, Map<TypeClass, Form> literals) implements Lowering {
    @Override
    public boolean isNeededAt(NodePath place, Abilities target) {
      return unwantedAt(place, target).findAny().isPresent();
    }

    private Stream<TypeClass> unwantedAt(NodePath place, Abilities target) {
      return typesIn(place.node())
          .filter(
              type -> {
                Form literal = literals.get(type.typeClass());
                return literal != null && (!target.has(type) || target.lacks(literal, place));
              })
          .map(Type::typeClass);
    }

    @Override
    public Plan apply(Plan plan, Adaptation adaptation) {
      Set<TypeClass> classes = new HashSet<>();
      NodePath.forEachIn(
          plan, place -> unwantedAt(place, adaptation.target()).forEach(classes::add));
      return WideningPass.apply(
          plan,
          new LengthsToUnbounded(classes, adaptation.target()::has, adaptation::warn),
          adaptation);
    }
  }

  private static final class RoundedUp implements Lowering {
    @Override
    public String name() {
      return "precisions rounded up";
    }

    @Override
    public boolean isNeededAt(NodePath place, Abilities target) {
      return target.lacks(ODD_PRECISION, place) || target.lacks(NOT_MICROSECONDS, place);
    }

    @Override
    public Plan apply(Plan plan, Adaptation adaptation) {
      List<Integer> precisions =
          adaptation.target().lacks(NOT_MICROSECONDS) ? MICROSECONDS : METRIC_PRECISIONS;
      return WideningPass.apply(
          plan, new PrecisionsRoundedUp(new TreeSet<>(precisions), adaptation::warn), adaptation);
    }
  }
}
