package dev.strait.proto.internal.wire;

import dev.strait.plan.Layout;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan's anchors and forms as they were read. The writer keeps them, unused ones too, because an
 * opaque payload may refer to any anchor.
 */
public record WireLayout(
    List<Name> uris,
    List<Name> urns,
    List<Declaration> declarations,
    List<Alias> aliases,
    Forms forms)
    implements Layout {
  public static final WireLayout NONE =
      new WireLayout(List.of(), List.of(), List.of(), List.of(), Forms.of(null));

  public static WireLayout of(@Nullable Layout layout) {
    return layout instanceof WireLayout known ? known : NONE;
  }

  /** The URI or URN of an extension. */
  public record Name(int anchor, String text) {}

  /**
   * A type alias.
   *
   * @param type with the nullability that it was declared with, which means nothing
   * @param used whether anything referred to it
   */
  public record Alias(int anchor, Type type, boolean used) {}
}
