package dev.strait.diagnostic;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;

/**
 * Where a finding is. Any part may be unknown: then it is empty, or 0.
 *
 * @param file the name of the input
 * @param line the line of a text, from 1
 * @param column the column of a text, from 1
 * @param path the protobuf fields that lead to the place, as in {@code relations[0].root.input}
 */
public record Location(String file, int line, int column, String path) implements Serializable {
  /** The input as a whole. */
  public static final Location NOWHERE = new Location("", 0, 0, "");

  public Location {
    requireNonNull(file, "file");
    requireNonNull(path, "path");
  }

  public static Location ofPath(String path) {
    return new Location("", 0, 0, path);
  }

  public static Location ofPosition(int line, int column) {
    return new Location("", line, column, "");
  }

  public Location withFile(String file) {
    return new Location(file, line, column, path);
  }

  public Location withPath(String path) {
    return new Location(file, line, column, path);
  }

  /** The known parts, as in {@code plan.json:3:14: relations[0].root}. */
  @Override
  public String toString() {
    String position = line > 0 ? line + ":" + column : "";
    String place = file.isEmpty() || position.isEmpty() ? file + position : file + ":" + position;
    return place.isEmpty() || path.isEmpty() ? place + path : place + ": " + path;
  }
}
