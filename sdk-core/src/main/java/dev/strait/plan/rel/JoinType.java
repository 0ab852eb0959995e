package dev.strait.plan.rel;

import dev.strait.plan.internal.Rows;
import dev.strait.plan.internal.Typing;
import dev.strait.type.StructType;
import java.util.List;

/** Which rows and columns a join outputs. All kinds of join share these. */
public enum JoinType {
  /** Typed as {@link #INNER}. */
  UNSPECIFIED,
  INNER,
  OUTER,
  LEFT,
  RIGHT,
  LEFT_SEMI,
  RIGHT_SEMI,
  LEFT_ANTI,
  RIGHT_ANTI,
  LEFT_SINGLE,
  RIGHT_SINGLE,
  LEFT_MARK,
  RIGHT_MARK;

  /** Whether the left input's columns are in the output. */
  public boolean outputsLeft() {
    return this != RIGHT_SEMI && this != RIGHT_ANTI && this != RIGHT_MARK;
  }

  /** Whether the right input's columns are in the output. */
  public boolean outputsRight() {
    return this != LEFT_SEMI && this != LEFT_ANTI && this != LEFT_MARK;
  }

  /** The output of a join of these rows, which is what its post-join filter sees. */
  public StructType outputOf(StructType left, StructType right) {
    return switch (this) {
      case UNSPECIFIED, INNER -> Rows.concat(left, right);
      case OUTER -> Rows.withNullableColumns(Rows.concat(left, right));
      case LEFT, LEFT_SINGLE -> Rows.concat(left, Rows.withNullableColumns(right));
      case RIGHT, RIGHT_SINGLE -> Rows.concat(Rows.withNullableColumns(left), right);
      case LEFT_SEMI, LEFT_ANTI -> left;
      case RIGHT_SEMI, RIGHT_ANTI -> right;
      case LEFT_MARK -> Rows.append(left, List.of(Typing.bool(true)));
      case RIGHT_MARK -> Rows.append(right, List.of(Typing.bool(true)));
    };
  }
}
