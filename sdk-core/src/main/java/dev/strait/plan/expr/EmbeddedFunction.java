package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.type.Type;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A function whose code travels with it, as opaque bytes that Strait never runs.
 *
 * <p>The specification defines this message but gives it no place in a plan, so it is no {@link
 * Expression}. It is read and written alone, for instance as the payload of an extension.
 *
 * @param code a view that cannot change the function
 * @param prerequisites the packages that the code needs
 */
public record EmbeddedFunction(
    Language language,
    ByteBuffer code,
    List<String> prerequisites,
    List<Expression> arguments,
    Type outputType) {
  public EmbeddedFunction {
    requireNonNull(language, "language");
    code = ByteBuffer.allocate(code.remaining()).put(code.duplicate()).flip().asReadOnlyBuffer();
    prerequisites = List.copyOf(prerequisites);
    arguments = List.copyOf(arguments);
    requireNonNull(outputType, "outputType");
  }

  @Override
  public ByteBuffer code() {
    return code.duplicate();
  }

  /** What the code is written in. */
  public enum Language {
    PYTHON_PICKLE,
    WEB_ASSEMBLY
  }
}
