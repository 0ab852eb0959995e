package dev.strait.plan;

import dev.strait.extension.FunctionId;
import java.util.Set;

/**
 * What a reader noted about how a plan was written down, such as its anchors, so that a writer can
 * write it the same way. It has no bearing on what the plan means or equals.
 */
public interface Layout {
  /**
   * This layout for a plan that now uses only {@code functions}. It may keep other declarations
   * that a payload could refer to.
   */
  Layout retaining(Set<FunctionId> functions);
}
