package dev.strait.plan.literal;

import org.jspecify.annotations.Nullable;

/** A method for each kind of literal, so that the compiler tells you of a new kind. */
public interface LiteralVisitor<R extends @Nullable Object> {
  R visitNull(NullLiteral literal);

  R visitBoolean(BooleanLiteral literal);

  R visitInteger(IntegerLiteral literal);

  R visitFloat(FloatLiteral literal);

  R visitDecimal(DecimalLiteral literal);

  R visitString(StringLiteral literal);

  R visitBinary(BinaryLiteral literal);

  R visitUuid(UuidLiteral literal);

  R visitDate(DateLiteral literal);

  R visitTime(TimeLiteral literal);

  R visitTimestamp(TimestampLiteral literal);

  R visitIntervalYear(IntervalYearLiteral literal);

  R visitIntervalDay(IntervalDayLiteral literal);

  R visitIntervalCompound(IntervalCompoundLiteral literal);

  R visitStruct(StructLiteral literal);

  R visitList(ListLiteral literal);

  R visitMap(MapLiteral literal);

  R visitUser(UserLiteral literal);
}
