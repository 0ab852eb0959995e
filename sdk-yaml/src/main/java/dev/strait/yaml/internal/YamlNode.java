package dev.strait.yaml.internal;

import java.util.List;
import java.util.Map;

/**
 * A node of a YAML document, with the place where it starts. An alias is the node that it names.
 */
sealed interface YamlNode {
  Place place();

  /** For messages, such as {@code a list}. */
  String describe();

  /** {@code offset} counts code points; the line and column count from 1. */
  record Place(int offset, int line, int column) {
    static final Place START = new Place(0, 1, 1);
  }

  /**
   * Any scalar, as its text. What it means depends on where it stands.
   *
   * @param plain whether it is neither quoted nor tagged as a string
   */
  record Scalar(Place place, String text, boolean plain) implements YamlNode {
    boolean isNull() {
      return plain && text.matches("|~|null|Null|NULL");
    }

    @Override
    public String describe() {
      return plain && text.isEmpty()
          ? "nothing"
          : "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
    }
  }

  /** A list. */
  record Sequence(Place place, List<YamlNode> items) implements YamlNode {
    @Override
    public String describe() {
      return "a list";
    }
  }

  /** A map, in the order written. */
  record Mapping(Place place, Map<String, Entry> entries) implements YamlNode {
    @Override
    public String describe() {
      return "a map";
    }
  }

  /** A key and its value. */
  record Entry(Scalar key, YamlNode value) {}
}
