package dev.strait.proto.internal.wire;

import static java.util.Objects.requireNonNull;

import dev.strait.type.BuiltinClass;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The field of the {@code Type} message that holds each built-in class. */
public final class TypeFields {
  private static final int[] FIELDS = new int[BuiltinClass.values().length];
  private static final @Nullable BuiltinClass[] CLASSES = new BuiltinClass[Long.SIZE];

  static {
    for (BuiltinClass builtin : BuiltinClass.values()) {
      FIELDS[builtin.ordinal()] = lookUp(builtin);
      CLASSES[lookUp(builtin)] = builtin;
    }
  }

  private TypeFields() {}

  public static int fieldOf(BuiltinClass builtin) {
    return FIELDS[builtin.ordinal()];
  }

  public static BuiltinClass classOf(int field) {
    return requireNonNull(CLASSES[field]);
  }

  private static int lookUp(BuiltinClass builtin) {
    return switch (builtin) {
      case BOOLEAN -> Pb.Type.BOOL;
      case I8 -> Pb.Type.I8;
      case I16 -> Pb.Type.I16;
      case I32 -> Pb.Type.I32;
      case I64 -> Pb.Type.I64;
      case FP32 -> Pb.Type.FP32;
      case FP64 -> Pb.Type.FP64;
      case STRING -> Pb.Type.STRING;
      case BINARY -> Pb.Type.BINARY;
      case DATE -> Pb.Type.DATE;
      case INTERVAL_YEAR -> Pb.Type.INTERVAL_YEAR;
      case UUID -> Pb.Type.UUID;
      case TIME -> Pb.Type.TIME;
      case TIMESTAMP -> Pb.Type.TIMESTAMP;
      case TIMESTAMP_TZ -> Pb.Type.TIMESTAMP_TZ;
      case FIXEDCHAR -> Pb.Type.FIXED_CHAR;
      case VARCHAR -> Pb.Type.VARCHAR;
      case FIXEDBINARY -> Pb.Type.FIXED_BINARY;
      case DECIMAL -> Pb.Type.DECIMAL;
      case PRECISION_TIME -> Pb.Type.PRECISION_TIME;
      case PRECISION_TIMESTAMP -> Pb.Type.PRECISION_TIMESTAMP;
      case PRECISION_TIMESTAMP_TZ -> Pb.Type.PRECISION_TIMESTAMP_TZ;
      case INTERVAL_DAY -> Pb.Type.INTERVAL_DAY;
      case INTERVAL_COMPOUND -> Pb.Type.INTERVAL_COMPOUND;
      case STRUCT -> Pb.Type.STRUCT;
      case LIST -> Pb.Type.LIST;
      case MAP -> Pb.Type.MAP;
      case FUNC -> Pb.Type.FUNC;
      case UNBOUND -> Pb.Type.UNBOUND;
    };
  }
}
