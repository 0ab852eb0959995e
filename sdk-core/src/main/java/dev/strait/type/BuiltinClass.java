package dev.strait.type;

import org.jspecify.annotations.Nullable;

/** The type classes of the specification. */
public enum BuiltinClass implements TypeClass {
  BOOLEAN("boolean", "bool", Shape.SIMPLE),
  I8("i8", "i8", Shape.SIMPLE),
  I16("i16", "i16", Shape.SIMPLE),
  I32("i32", "i32", Shape.SIMPLE),
  I64("i64", "i64", Shape.SIMPLE),
  FP32("fp32", "fp32", Shape.SIMPLE),
  FP64("fp64", "fp64", Shape.SIMPLE),
  STRING("string", "str", Shape.SIMPLE),
  BINARY("binary", "vbin", Shape.SIMPLE),
  DATE("date", "date", Shape.SIMPLE),
  INTERVAL_YEAR("interval_year", "iyear", Shape.SIMPLE),
  UUID("uuid", "uuid", Shape.SIMPLE),
  /** Microseconds since midnight. Left the specification in 0.88. */
  TIME("time", "time", Shape.SIMPLE),
  /** Microseconds since 1970 in no time zone. Left the specification in 0.88. */
  TIMESTAMP("timestamp", "ts", Shape.SIMPLE),
  /** Microseconds since 1970 in UTC. Left the specification in 0.88. */
  TIMESTAMP_TZ("timestamp_tz", "tstz", Shape.SIMPLE),
  FIXEDCHAR("fixedchar", "fchar", Shape.LENGTH),
  VARCHAR("varchar", "vchar", Shape.LENGTH),
  FIXEDBINARY("fixedbinary", "fbin", Shape.LENGTH),
  DECIMAL("decimal", "dec", Shape.DECIMAL),
  PRECISION_TIME("precision_time", "pt", Shape.PRECISION),
  PRECISION_TIMESTAMP("precision_timestamp", "pts", Shape.PRECISION),
  PRECISION_TIMESTAMP_TZ("precision_timestamp_tz", "ptstz", Shape.PRECISION),
  INTERVAL_DAY("interval_day", "iday", Shape.PRECISION),
  INTERVAL_COMPOUND("interval_compound", "icompound", Shape.PRECISION),
  STRUCT("struct", "struct", Shape.STRUCT),
  LIST("list", "list", Shape.LIST),
  MAP("map", "map", Shape.MAP),
  FUNC("func", "func", Shape.FUNC),
  UNBOUND("unbound", "unbound", Shape.UNBOUND);

  private final String typeName;
  private final String shortName;
  private final Shape shape;

  BuiltinClass(String typeName, String shortName, Shape shape) {
    this.typeName = typeName;
    this.shortName = shortName;
    this.shape = shape;
  }

  @Override
  public String typeName() {
    return typeName;
  }

  /** The name in function signatures, such as {@code dec}. */
  public String shortName() {
    return shortName;
  }

  /** The class with this long or short name in any letter case, or null. */
  public static @Nullable BuiltinClass named(String name) {
    for (BuiltinClass candidate : values()) {
      if (candidate.typeName.equalsIgnoreCase(name) || candidate.shortName.equalsIgnoreCase(name)) {
        return candidate;
      }
    }
    return null;
  }

  /** Whether the parameters are integers. Those of every other class are types. */
  public boolean takesIntegers() {
    return shape.takesIntegers();
  }

  /** Whether a type of this class can have so many parameters. */
  public boolean takes(int count) {
    return shape.takes(count);
  }

  /** For messages, such as {@code a precision and a scale}. */
  public String describeParameters() {
    return shape.description();
  }

  Shape shape() {
    return shape;
  }

  void requireShape(Shape expected) {
    if (shape != expected) {
      throw new IllegalArgumentException(typeName + " takes " + shape.description());
    }
  }
}
