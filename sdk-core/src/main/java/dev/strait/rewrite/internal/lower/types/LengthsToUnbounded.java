package dev.strait.rewrite.internal.lower.types;

import dev.strait.extension.internal.TypeWalk;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.literal.BinaryLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.CallFitter;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Once;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.rewrite.internal.lower.spell.Speller;
import dev.strait.rewrite.internal.lower.spell.Terms;
import dev.strait.type.BuiltinClass;
import dev.strait.type.CompositeType;
import dev.strait.type.DecimalType;
import dev.strait.type.LengthType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Removes {@code varchar}, {@code fixedchar} or {@code fixedbinary}. A {@code fixedchar} keeps its
 * padding. A cast that may cut needs {@code substring} or {@code left}, and one that may pad {@code
 * rpad} or {@code concat}. A call whose text outgrows its declared length gives the whole text,
 * where the specification has no value.
 *
 * @param classes those to remove
 */
public record LengthsToUnbounded(Set<TypeClass> classes, Predicate<Node> has, Consumer<String> warn)
    implements TypeWidening {
  private static final int MAX_PADDED_LITERAL = 10_000;
  private static final Map<TypeClass, Integer> LONGEST_TEXTS =
      Map.of(
          BuiltinClass.BOOLEAN,
          5,
          BuiltinClass.I8,
          4,
          BuiltinClass.I16,
          6,
          BuiltinClass.I32,
          11,
          BuiltinClass.I64,
          20,
          BuiltinClass.DATE,
          10,
          BuiltinClass.UUID,
          36);

  @Override
  public Type wider(Type type) {
    return classes.contains(type.typeClass()) && type.variation() == null
        ? (type.typeClass() == BuiltinClass.FIXEDBINARY ? Types.BINARY : Types.STRING)
            .withNullable(type.nullable())
        : type;
  }

  @Override
  public Node prepared(Node node) {
    if (node instanceof ReadRel read && !(read.source() instanceof VirtualTable)) {
      return padded(read);
    }
    return node instanceof Cast cast ? cast(cast) : node;
  }

  private Expression cast(Cast cast) {
    if (cast.type() instanceof CompositeType && cast.input().type() instanceof CompositeType) {
      requireLosslessParts(cast.input().type(), cast.type());
      return cast;
    } else if (CallFitter.areAlike(cast.input().type(), cast.type())) {
      return cast;
    } else if (cast.type().typeClass() == BuiltinClass.FIXEDBINARY) {
      return changes(cast.type()) ? bytes(cast, (LengthType) cast.type()) : cast;
    }
    return isText(cast.type()) && (changes(cast.type()) || changes(cast.input().type()))
        ? text(cast)
        : cast;
  }

  /** A consumer without {@code fixedchar} has text of any length in such a column. */
  private Rel padded(ReadRel read) {
    List<Expression> columns =
        new ArrayList<>(Columns.at(read, Columns.range(0, Columns.width(read))));
    boolean unpadded =
        (read.filter() != null || read.bestEffortFilter() != null) && hasPadding(read.baseRow());
    for (int i = 0; i < columns.size(); i++) {
      Expression column = columns.get(i);
      if (hasPadding(column.type())) {
        ScalarCall padded =
            column.type() instanceof LengthType fixed
                ? rpad(Casts.toLike(column, Types.STRING), fixed.length())
                : null;
        if (padded != null && has.test(padded)) {
          columns.set(i, Casts.to(padded, column.type()));
        } else {
          unpadded = true;
        }
      }
    }
    if (unpadded) {
      warn.accept(
          "a fixedchar column is read as a string, so the table must hold its values with their padding");
    }
    return columns.stream().allMatch(FieldReference.class::isInstance)
        ? read
        : Columns.compute(read, columns);
  }

  private boolean hasPadding(Type type) {
    return TypeWalk.allIn(type).stream()
        .anyMatch(part -> part.typeClass() == BuiltinClass.FIXEDCHAR && changes(part));
  }

  private static Expression bytes(Cast cast, LengthType to) {
    if (cast.input() instanceof BinaryLiteral literal && to.length() <= MAX_PADDED_LITERAL) {
      return BinaryLiteral.of(to, Arrays.copyOf(literal.value(), to.length()));
    } else if (cast.input() instanceof NullLiteral) {
      return cast;
    }
    throw new Refusal(
        "the target lacks " + to + ", and no function cuts or pads bytes as a cast to it does");
  }

  private Expression text(Cast cast) {
    Type from = cast.input().type();
    int limit = cast.type() instanceof LengthType limited ? limited.length() : Integer.MAX_VALUE;
    boolean pads = cast.type().typeClass() == BuiltinClass.FIXEDCHAR;
    if (cast.input() instanceof NullLiteral) {
      return cast;
    } else if (cast.input() instanceof StringLiteral literal
        && !(pads && limit > MAX_PADDED_LITERAL)) {
      int[] points = literal.value().codePoints().limit(limit).toArray();
      return StringLiteral.of(
          cast.type(),
          new String(points, 0, points.length) + " ".repeat(pads ? limit - points.length : 0));
    }
    Expression text = cast.withType(Types.STRING.withNullable(cast.type().nullable()));
    if (longestText(from) > limit) {
      text =
          isText(from)
                  || from.typeClass() == BuiltinClass.BINARY
                  || from.typeClass() == BuiltinClass.FIXEDBINARY
              ? cut(text, limit, cast)
              : checked(text, limit, cast);
    }
    if (pads && !(from.typeClass() == BuiltinClass.FIXEDCHAR && longestText(from) >= limit)) {
      text = pad(text, limit, cast);
    } else if (!pads && from.typeClass() == BuiltinClass.FIXEDCHAR) {
      // Keeping the padding is permitted too, but producers expect it to go.
      ScalarCall trimmed =
          Terms.call("string", "rtrim:str_str", Types.STRING, List.of(text, Literals.string(" ")));
      if (has.test(trimmed)) {
        text = trimmed;
      } else {
        warn.accept("the target has no rtrim, so a cast from " + from + " keeps the padding");
      }
    }
    return Casts.to(text, cast.type());
  }

  private Expression cut(Expression text, int length, Cast cast) {
    return Stream.of(
            Terms.call(
                "string",
                "substring:str_i32_i32",
                Types.STRING,
                List.of(text, Literals.i32(1), Literals.i32(length))),
            Terms.call("string", "left:str_i32", Types.STRING, List.of(text, Literals.i32(length))))
        .filter(has)
        .findFirst()
        .orElseThrow(() -> refusal(cast, "cut", "substring or left"));
  }

  private Expression pad(Expression text, int length, Cast cast) {
    if (has.test(rpad(text, length))) {
      return rpad(text, length);
    }
    Expression longer =
        length > MAX_PADDED_LITERAL
            ? null
            : Speller.spell(
                Terms.call(
                        "string",
                        "concat:str",
                        Types.STRING,
                        List.of(text, Literals.string(" ".repeat(length))))
                    .withOptions(Terms.option("null_handling", "ACCEPT_NULLS")),
                has);
    if (longer == null) {
      throw refusal(cast, "pad", "rpad or concat");
    }
    return cut(longer, length, cast);
  }

  /** The text of a value that is no text fails if it is too long. */
  private Expression checked(Expression text, int limit, Cast cast) {
    if (cast.failureBehavior() != Cast.FailureBehavior.RETURN_NULL) {
      warn.accept("a cast to " + cast.type() + " gives text that is too long, where it would fail");
      return text;
    }
    return Once.of(
        text,
        value ->
            Terms.choose(
                Terms.compare(
                    "lte",
                    Terms.call("string", "char_length:str", Types.I64, List.of(value)),
                    limit),
                value,
                Terms.nullLike(value)));
  }

  private static ScalarCall rpad(Expression text, int length) {
    return Terms.call(
        "string",
        "rpad:str_i32_str",
        Types.STRING,
        List.of(text, Literals.i32(length), Literals.string(" ")));
  }

  private static int longestText(Type type) {
    if (type instanceof DecimalType decimal) {
      return decimal.precision() + "-0.".length();
    }
    return type instanceof LengthType limited
        ? limited.length()
        : LONGEST_TEXTS.getOrDefault(type.typeClass(), Integer.MAX_VALUE);
  }

  private static boolean isText(Type type) {
    return type.typeClass() == BuiltinClass.STRING
        || type.typeClass() == BuiltinClass.VARCHAR
        || type.typeClass() == BuiltinClass.FIXEDCHAR;
  }

  private static Refusal refusal(Cast cast, String verb, String functions) {
    return new Refusal(
        "a cast from "
            + cast.input().type()
            + " to "
            + cast.type()
            + " may "
            + verb
            + " the text, and the target has neither these types nor "
            + functions);
  }
}
