package dev.strait.eval.internal.cast;

import static java.util.Objects.requireNonNull;

import dev.strait.eval.function.CallSite;
import dev.strait.eval.function.Invocation;
import dev.strait.eval.function.ScalarFunction;
import dev.strait.eval.internal.run.Run;
import dev.strait.eval.internal.value.Cells;
import dev.strait.eval.internal.value.Lifting;
import dev.strait.eval.internal.value.Misfit;
import dev.strait.eval.internal.value.Uncertain;
import dev.strait.eval.value.TypeBehavior;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.type.CompositeType;
import dev.strait.type.ListType;
import dev.strait.type.MapType;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A cast, as a function of one argument. */
public final class CastFunction implements ScalarFunction {
  private final Run run;
  private final Type from;
  private final Type to;
  private final boolean nullOnFailure;

  /** The spaces that end a literal were written, and are no padding. */
  private final boolean ofLiteral;

  private final Map<List<Type>, Optional<Conversion>> conversions = new HashMap<>();

  private final @Nullable Conversion conversion;

  public CastFunction(Run run, Cast cast) {
    this.run = run;
    this.from = cast.input().type();
    this.to = cast.type();
    this.nullOnFailure = cast.failureBehavior() == Cast.FailureBehavior.RETURN_NULL;
    this.ofLiteral = cast.input() instanceof Literal;
    // Null is of every type, so that a producer may write a typed null as a cast.
    this.conversion =
        cast.input() instanceof NullLiteral ? (value, call) -> value : between(from, to);
  }

  @Override
  public @Nullable String whyUnsupported(CallSite site) {
    return conversion == null
        ? "the specification defines none from " + from.abbreviate(80) + " to " + to.abbreviate(80)
        : null;
  }

  @Override
  public boolean takesNulls() {
    return true;
  }

  @Override
  public @Nullable Object apply(Invocation call) {
    // A null that its own type forbids is passed on, as any call does, and no fault of the cast.
    if (call.argument(0) == null && !call.argumentType(0).nullable()) {
      return null;
    }
    try {
      return checked(requireNonNull(conversion), call.argument(0), to, call);
    } catch (Misfit misfit) {
      if (nullOnFailure) {
        return null;
      }
      throw call.failure(misfit.getMessage());
    }
  }

  private @Nullable Object checked(
      Conversion with, @Nullable Object value, Type type, Invocation call) {
    Object result = value == null ? null : with.convert(value, call);
    Object fitted = run.reader().read(Uncertain.valueOf(result), type);
    return result instanceof Uncertain ? result : fitted;
  }

  /** Remembered, because types may share their parts. */
  private @Nullable Conversion between(Type source, Type target) {
    if (!(source instanceof CompositeType)) {
      return find(source, target);
    }
    List<Type> pair = List.of(source, target);
    Optional<Conversion> known = conversions.get(pair);
    if (known == null) {
      known = Optional.ofNullable(find(source, target));
      conversions.put(pair, known);
    }
    return known.orElse(null);
  }

  private @Nullable Conversion find(Type source, Type target) {
    if (source.typeClass().equals(target.typeClass())
        && source.parameters().equals(target.parameters())) {
      return (value, call) -> value;
    }
    Conversion own = userDefined(source, source, target);
    own = own != null ? own : userDefined(target, source, target);
    if (own != null) {
      return own;
    } else if (source instanceof ListType one && target instanceof ListType other) {
      return parts(List.of(one.element()), List.of(other.element()));
    } else if (source instanceof StructType one && target instanceof StructType other) {
      return one.fields().size() == other.fields().size()
          ? parts(one.fields(), other.fields())
          : null;
    } else if (source instanceof MapType one && target instanceof MapType other) {
      return entries(parts(List.of(one.key(), one.value()), List.of(other.key(), other.value())));
    } else if (TextCasts.leavesFixedChar(source, target) && !ofLiteral) {
      return (value, call) -> TextCasts.unpadded((String) value, target, call);
    } else if (TextCasts.isText(source) || TextCasts.isText(target)) {
      return TextCasts.between(source, target, run.zone());
    }
    Conversion numeric = NumericCasts.between(source, target);
    Conversion binary = BinaryCasts.between(source, target);
    return numeric != null
        ? numeric
        : binary != null ? binary : TemporalCasts.between(source, target, run.zone());
  }

  private @Nullable Conversion userDefined(Type owner, Type source, Type target) {
    TypeBehavior behavior = run.userTypes().behaviorOf(owner);
    UnaryOperator<Object> cast =
        behavior == null
            ? null
            : behavior.cast(run.userTypes().asDeclared(source), run.userTypes().asDeclared(target));
    return cast == null
        ? null
        : (value, call) -> {
          try {
            return cast.apply(value);
          } catch (IllegalArgumentException | ArithmeticException refused) {
            throw new Misfit(value, target, String.valueOf(refused.getMessage()));
          }
        };
  }

  /** One pair of types serves all the elements of a list. */
  private @Nullable Conversion parts(List<Type> sources, List<Type> targets) {
    List<Conversion> each = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      Conversion part = between(sources.get(i), targets.get(i));
      if (part == null) {
        return null;
      }
      each.add(part);
    }
    return (value, call) -> {
      @Nullable Object[] cells = ((List<?>) value).toArray(new Object[0]);
      for (int i = 0; i < cells.length; i++) {
        cells[i] = checked(each.get(i % each.size()), cells[i], targets.get(i % each.size()), call);
      }
      return requireNonNull(Lifting.rearrange(cells, Cells::listOf));
    };
  }

  private static @Nullable Conversion entries(@Nullable Conversion pairs) {
    return pairs == null
        ? null
        : (value, call) -> {
          Object converted =
              pairs.convert(
                  ((List<?>) value)
                      .stream()
                          .map(entry -> (Map.Entry<?, ?>) entry)
                          .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                          .toList(),
                  call);
          List<?> flat = (List<?>) requireNonNull(Uncertain.valueOf(converted));
          Object map =
              IntStream.range(0, flat.size() / 2)
                  .mapToObj(i -> Cells.entryOf(flat.get(2 * i), flat.get(2 * i + 1)))
                  .toList();
          return converted instanceof Uncertain uncertain
              ? Uncertain.open(map, uncertain.reason())
              : map;
        };
  }
}
