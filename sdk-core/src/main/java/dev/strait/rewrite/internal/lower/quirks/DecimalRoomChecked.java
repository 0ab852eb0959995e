package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.DecimalLiteral;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Removes decimal arithmetic that can pass 38 digits on the way to a result that fits, where a
 * consumer computes in 128 bits. Casts to a narrower type and back state the limit, so the plan
 * fails where that consumer would. Needs casts between decimals.
 */
public final class DecimalRoomChecked {
  private static final int MOST_DIGITS = 38;

  /** An average has its added places, and two digits for the sum. */
  private static final int ROOM_FOR_AVERAGE = DividendScaledUp.PLACES_ADDED + 2;

  private DecimalRoomChecked() {}

  public static boolean appliesTo(NodePath place) {
    if (!(place.node() instanceof Call call) || !(call.type() instanceof DecimalType)) {
      return false;
    }
    List<Expression> operands = StandardFunctions.valuesOf(call);
    if (StandardFunctions.nameOf(call).equals("multiply")) {
      int room = roomForProduct(call);
      return room > 0
          && !(place.parent() instanceof Cast cast
              && cast.type() instanceof DecimalType to
              && wholeDigits(to) <= wholeDigits(typeOf(call)) - room);
    }
    return IntStream.range(0, operands.size())
        .anyMatch(at -> lacksRoom(operands.get(at), roomFor(call, at)));
  }

  public static Node apply(Node node) {
    Call call = (Call) node;
    if (StandardFunctions.nameOf(call).equals("multiply")) {
      return checked((Expression) node, typeOf(call).precision() - roomForProduct(call), 0);
    }
    List<Node> children = new ArrayList<>(node.children());
    List<Expression> operands = StandardFunctions.valuesOf(call);
    for (int at = 0; at < operands.size(); at++) {
      int room = roomFor(call, at);
      if (lacksRoom(operands.get(at), room)) {
        // With a place more, since Arrow 53 is off by one in a cast that only narrows.
        children.set(at, checked(operands.get(at), MOST_DIGITS - room, 1));
      }
    }
    return node.withChildren(children);
  }

  /** By how many digits the consumer shifts an operand before it computes. */
  private static int roomFor(Call call, int operand) {
    return switch (StandardFunctions.nameOf(call)) {
      case "add", "subtract", "modulus" ->
          Math.max(0, scaleOf(call, 1 - operand) - scaleOf(call, operand));
      case "divide" -> operand == 0 ? DividendScaledUp.PLACES_ADDED + scaleOf(call, 1) : 0;
      case "avg" -> ROOM_FOR_AVERAGE;
      default -> 0;
    };
  }

  /** The places that the exact product has beyond those of the result. */
  private static int roomForProduct(Call call) {
    return scaleOf(call, 0) + scaleOf(call, 1) - typeOf(call).scale();
  }

  private static boolean lacksRoom(Expression operand, int room) {
    if (room == 0 || !(operand.type() instanceof DecimalType type)) {
      return false;
    }
    int whole = wholeDigits(type);
    if (operand instanceof Cast cast && cast.input().type() instanceof DecimalType from) {
      whole = Math.min(whole, wholeDigits(from));
    } else if (operand instanceof DecimalLiteral literal) {
      whole = literal.value().precision() - literal.value().scale();
    }
    return whole + type.scale() + room > MOST_DIGITS;
  }

  private static Expression checked(Expression value, int precision, int morePlaces) {
    DecimalType type = (DecimalType) value.type();
    if (precision < Math.max(1, type.scale())) {
      throw new Refusal(
          "the target computes decimals in 38 digits, and this needs more for the places alone");
    }
    Type narrower =
        Types.decimal(precision + morePlaces, type.scale() + morePlaces)
            .withNullable(type.nullable());
    return Cast.of(
        Cast.of(value, narrower, Cast.FailureBehavior.THROW_EXCEPTION),
        type,
        Cast.FailureBehavior.THROW_EXCEPTION);
  }

  private static int wholeDigits(DecimalType type) {
    return type.precision() - type.scale();
  }

  private static DecimalType typeOf(Call call) {
    return (DecimalType) call.type();
  }

  private static int scaleOf(Call call, int operand) {
    return ((DecimalType) StandardFunctions.valuesOf(call).get(operand).type()).scale();
  }
}
