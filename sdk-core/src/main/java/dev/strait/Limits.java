package dev.strait;

/**
 * Bounds on what is read. Input past one of them is refused at once, with a message that names it.
 *
 * <p>Instances are immutable.
 */
public final class Limits {
  private static final Limits STANDARD = new Limits(1_000, 256 << 20, 10_000_000);

  private final int maxDepth;
  private final int maxInputBytes;
  private final int maxColumns;

  private Limits(int maxDepth, int maxInputBytes, int maxColumns) {
    this.maxDepth = positive("maxDepth", maxDepth);
    this.maxInputBytes = positive("maxInputBytes", maxInputBytes);
    this.maxColumns = positive("maxColumns", maxColumns);
  }

  /** Nesting of 1,000, input of 256 MiB, and ten million derived columns. */
  public static Limits standard() {
    return STANDARD;
  }

  /** How deep relations, expressions and types may nest. Each of the three counts on its own. */
  public int maxDepth() {
    return maxDepth;
  }

  /** The size of the largest input. */
  public int maxInputBytes() {
    return maxInputBytes;
  }

  /**
   * How many columns the relations of one plan may derive in all. Shared subtrees can double a
   * schema's width at each step, so the size of the input alone does not bound it.
   */
  public int maxColumns() {
    return maxColumns;
  }

  public Limits withMaxDepth(int maxDepth) {
    return new Limits(maxDepth, maxInputBytes, maxColumns);
  }

  public Limits withMaxInputBytes(int maxInputBytes) {
    return new Limits(maxDepth, maxInputBytes, maxColumns);
  }

  public Limits withMaxColumns(int maxColumns) {
    return new Limits(maxDepth, maxInputBytes, maxColumns);
  }

  private static int positive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, but is " + value);
    }
    return value;
  }
}
