package dev.strait.proto.internal.encode;

import dev.strait.proto.internal.wire.WireLayout;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a plan's type aliases their anchors, and finds the alias for a type. */
final class AliasEncoder {
  private final List<WireLayout.Alias> read;
  private final List<WireLayout.Alias> declared = new ArrayList<>();
  private final Map<Type, Integer> anchors = new HashMap<>();

  AliasEncoder(WireLayout layout) {
    this.read = layout.aliases();
  }

  void declare(List<Type> types) {
    AnchorPool pool = new AnchorPool();
    read.forEach(alias -> pool.take(alias.anchor()));
    for (Type type : types) {
      int place = declared.size();
      boolean unchanged =
          place < read.size() && read.get(place).type().withNullable(type.nullable()).equals(type);
      WireLayout.Alias alias =
          unchanged ? read.get(place) : new WireLayout.Alias(pool.takeNext(), type, true);
      declared.add(alias);
      // A plan that never used an alias still suits a consumer that knows none.
      if (alias.used()) {
        anchors.putIfAbsent(type.withNullable(false), alias.anchor());
        anchors.putIfAbsent(type.withNullable(true), alias.anchor());
      }
    }
  }

  List<WireLayout.Alias> declared() {
    return declared;
  }

  @Nullable Integer anchorOf(Type type) {
    return anchors.isEmpty() ? null : anchors.get(type);
  }
}
