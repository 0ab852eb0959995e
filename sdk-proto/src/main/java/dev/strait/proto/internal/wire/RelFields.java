package dev.strait.proto.internal.wire;

/**
 * Where each kind of relation has its {@code common} and its own advanced extension. The argument
 * is the relation's field in {@code Rel}; the answer is 0 for what that kind lacks.
 */
public final class RelFields {
  private RelFields() {}

  public static int common(int kind) {
    return switch (kind) {
      case Pb.Rel.REFERENCE -> 0;
      case Pb.Rel.WRITE -> Pb.WriteRel.COMMON;
      case Pb.Rel.DDL -> Pb.DdlRel.COMMON;
      case Pb.Rel.UPDATE -> Pb.UpdateRel.COMMON;
      default -> Pb.FilterRel.COMMON;
    };
  }

  public static int advancedExtension(int kind) {
    return switch (kind) {
      case Pb.Rel.REFERENCE,
          Pb.Rel.EXTENSION_LEAF,
          Pb.Rel.EXTENSION_SINGLE,
          Pb.Rel.EXTENSION_MULTI ->
          0;
      case Pb.Rel.WRITE -> Pb.WriteRel.ADVANCED_EXTENSION;
      case Pb.Rel.DDL -> Pb.DdlRel.ADVANCED_EXTENSION;
      case Pb.Rel.UPDATE -> Pb.UpdateRel.ADVANCED_EXTENSION;
      case Pb.Rel.TOP_N -> Pb.TopNRel.ADVANCED_EXTENSION;
      default -> Pb.FilterRel.ADVANCED_EXTENSION;
    };
  }
}
