package dev.strait.type;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import java.util.List;

/**
 * Constants and factories for required types; {@link Type#withNullable} gives the nullable twin. A
 * factory throws a {@link StraitException} for a parameter outside its range.
 */
public final class Types {
  public static final SimpleType BOOLEAN = simple(BuiltinClass.BOOLEAN);
  public static final SimpleType I8 = simple(BuiltinClass.I8);
  public static final SimpleType I16 = simple(BuiltinClass.I16);
  public static final SimpleType I32 = simple(BuiltinClass.I32);
  public static final SimpleType I64 = simple(BuiltinClass.I64);
  public static final SimpleType FP32 = simple(BuiltinClass.FP32);
  public static final SimpleType FP64 = simple(BuiltinClass.FP64);
  public static final SimpleType STRING = simple(BuiltinClass.STRING);
  public static final SimpleType BINARY = simple(BuiltinClass.BINARY);
  public static final SimpleType DATE = simple(BuiltinClass.DATE);
  public static final SimpleType INTERVAL_YEAR = simple(BuiltinClass.INTERVAL_YEAR);
  public static final SimpleType UUID = simple(BuiltinClass.UUID);
  public static final UnboundType UNBOUND = new UnboundType();

  private Types() {}

  public static LengthType fixedChar(int length) {
    return sized(BuiltinClass.FIXEDCHAR, length);
  }

  public static LengthType varChar(int length) {
    return sized(BuiltinClass.VARCHAR, length);
  }

  public static LengthType fixedBinary(int length) {
    return sized(BuiltinClass.FIXEDBINARY, length);
  }

  public static DecimalType decimal(int precision, int scale) {
    return checked(new DecimalType(precision, scale, false, null));
  }

  public static PrecisionType precisionTime(int precision) {
    return precise(BuiltinClass.PRECISION_TIME, precision);
  }

  public static PrecisionType precisionTimestamp(int precision) {
    return precise(BuiltinClass.PRECISION_TIMESTAMP, precision);
  }

  public static PrecisionType precisionTimestampTz(int precision) {
    return precise(BuiltinClass.PRECISION_TIMESTAMP_TZ, precision);
  }

  public static PrecisionType intervalDay(int precision) {
    return precise(BuiltinClass.INTERVAL_DAY, precision);
  }

  public static PrecisionType intervalCompound(int precision) {
    return precise(BuiltinClass.INTERVAL_COMPOUND, precision);
  }

  public static StructType struct(Type... fields) {
    return struct(List.of(fields));
  }

  public static StructType struct(List<Type> fields) {
    return new StructType(fields, false, null);
  }

  public static ListType list(Type element) {
    return new ListType(element, false, null);
  }

  public static MapType map(Type key, Type value) {
    return new MapType(key, value, false, null);
  }

  public static FuncType func(List<Type> parameterTypes, Type returnType) {
    return new FuncType(parameterTypes, returnType, false);
  }

  public static UserType user(UserClass typeClass, TypeParameter... parameters) {
    return new UserType(typeClass, List.of(parameters), false, null);
  }

  private static SimpleType simple(BuiltinClass typeClass) {
    return new SimpleType(typeClass, false, null);
  }

  private static LengthType sized(BuiltinClass typeClass, int length) {
    return checked(new LengthType(typeClass, length, false, null));
  }

  private static PrecisionType precise(BuiltinClass typeClass, int precision) {
    return checked(new PrecisionType(typeClass, precision, false, null));
  }

  private static <T extends Type> T checked(T type) {
    List<Diagnostic> faults = type.check();
    if (!faults.isEmpty()) {
      throw new StraitException(faults);
    }
    return type;
  }
}
