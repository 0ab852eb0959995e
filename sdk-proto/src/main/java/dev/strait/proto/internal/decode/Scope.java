package dev.strait.proto.internal.decode;

import dev.strait.diagnostic.Location;
import dev.strait.plan.rel.RelCommon;
import dev.strait.proto.internal.wire.Code;
import dev.strait.proto.internal.wire.WireInput;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rows and parameters that a field reference can start from at the current place. */
final class Scope {
  private final List<Type> outerRows = new ArrayList<>();
  private final List<Type> lambdas = new ArrayList<>();
  private final Map<Integer, Type> anchoredRows = new HashMap<>();
  private final Map<Integer, Location> unresolvedAnchors = new LinkedHashMap<>();
  private Type row = Types.UNBOUND;

  /** Sets the row that the coming expressions of a relation see. Its anchor names that row too. */
  void enterRow(Type row, RelCommon common) {
    this.row = row;
    bind(common, row);
  }

  /** From now on the anchor of {@code common}, if it has one, names {@code anchoredRow}. */
  void bind(RelCommon common, Type anchoredRow) {
    Integer anchor = common.anchor();
    if (anchor != null) {
      anchoredRows.put(anchor, anchoredRow);
    }
  }

  Type row() {
    return row;
  }

  void enterSubquery() {
    outerRows.add(row);
  }

  void leaveSubquery() {
    row = outerRows.remove(outerRows.size() - 1);
  }

  void enterLambda(StructType parameters) {
    lambdas.add(parameters);
  }

  void leaveLambda() {
    lambdas.remove(lambdas.size() - 1);
  }

  Type outerRow(int stepsOut) {
    return fromEnd(outerRows, stepsOut - 1);
  }

  Type lambdaParameters(int stepsOut) {
    return fromEnd(lambdas, stepsOut);
  }

  Type anchoredRow(int anchor, WireInput in) {
    Type found = anchoredRows.get(anchor);
    if (found == null) {
      unresolvedAnchors.computeIfAbsent(anchor, unused -> in.location());
    }
    return found == null ? Types.UNBOUND : found;
  }

  /**
   * A reference to a relation that is out of its reach is merely wrong; one to no relation is not.
   */
  void refuseDanglingAnchors() {
    unresolvedAnchors.forEach(
        (anchor, location) -> {
          if (!anchoredRows.containsKey(anchor)) {
            throw Code.DANGLING_ANCHOR.refusal(
                location, "no relation has the anchor " + Integer.toUnsignedString(anchor));
          }
        });
  }

  private static Type fromEnd(List<Type> types, int skipped) {
    return skipped >= 0 && skipped < types.size()
        ? types.get(types.size() - 1 - skipped)
        : Types.UNBOUND;
  }
}
