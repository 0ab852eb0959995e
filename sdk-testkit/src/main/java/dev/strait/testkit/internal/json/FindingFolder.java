package dev.strait.testkit.internal.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.StraitException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files of saved findings: one for each plan, and their index. */
public record FindingFolder(Path path) {
  private static final String INDEX = "index.jsonl";
  private static final String VERSION = "1";

  /** A line of the index. */
  public record Entry(String file, JsonObject line, Location location) {
    public StraitException refusalFor(Exception fault) {
      return refusal("fuzz.finding", file + ": " + fault.getMessage(), location, fault);
    }
  }

  /** Makes the folder and an empty index, unless they are there. Returns this. */
  public FindingFolder create() {
    write(INDEX, new byte[0], true);
    return this;
  }

  /** The names of the saved plans, the earliest first. */
  public List<String> files() {
    return entries().stream().map(Entry::file).toList();
  }

  /** Writes a plan, and adds its line unless the index has that file. */
  public void add(String file, byte[] plan, JsonObject line) {
    boolean isKnown = create().files().contains(file);
    write(file, plan, false);
    if (!isKnown) {
      byte[] index = read(INDEX);
      String lineBreak = index.length == 0 || index[index.length - 1] == '\n' ? "" : "\n";
      JsonObject whole = line.with("file", file).with("version", new JsonNumber(VERSION));
      write(INDEX, (lineBreak + whole + "\n").getBytes(UTF_8), true);
    }
  }

  public List<Entry> entries() {
    // One char for each byte, so that a line that is not UTF-8 is reported by its number.
    List<String> lines = new String(read(INDEX), ISO_8859_1).lines().toList();
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Location location = Location.ofPosition(i + 1, 1).withFile(path.resolve(INDEX).toString());
      try {
        if (!lines.get(i).isBlank()) {
          JsonObject line = JsonObject.parse(lines.get(i).getBytes(ISO_8859_1));
          entries.add(new Entry(fileOf(line), line, location));
        }
      } catch (IllegalArgumentException broken) {
        throw refusal("fuzz.finding", String.valueOf(broken.getMessage()), location, broken);
      }
    }
    return entries;
  }

  public byte[] read(String file) {
    Path target = path.resolve(file);
    try {
      return Files.readAllBytes(target);
    } catch (IOException e) {
      String why = e instanceof NoSuchFileException ? "no such file or folder" : e.toString();
      throw refusal("file.unreadable", "cannot read " + target + ": " + why, Location.NOWHERE, e);
    }
  }

  /** The plan's file. Throws {@link IllegalArgumentException} for a line of anything else. */
  private static String fileOf(JsonObject line) {
    if (!(line.get("version") instanceof JsonNumber version)) {
      throw new IllegalArgumentException("this is no saved finding, since it has no \"version\"");
    } else if (!version.text().equals(VERSION)) {
      throw new IllegalArgumentException(
          "the finding has format version " + version + ", and this release reads " + VERSION);
    }
    String file = line.text("file");
    if (!file.matches("[^/\\\\:]+")) {
      throw new IllegalArgumentException("\"file\" must name a file in this folder, not " + file);
    }
    return file;
  }

  private void write(String file, byte[] content, boolean appends) {
    Path target = path.resolve(file);
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      if (appends) {
        Files.write(target, content, CREATE, APPEND);
      } else {
        Files.write(target, content);
      }
    } catch (IOException e) {
      String why = Files.isRegularFile(path) ? "a file is in the way" : e.toString();
      throw refusal("file.unwritable", "cannot write " + target + ": " + why, Location.NOWHERE, e);
    }
  }

  private static StraitException refusal(
      String code, String message, Location location, Exception cause) {
    StraitException refusal = new StraitException(Diagnostic.error(code, message, location));
    refusal.initCause(cause);
    return refusal;
  }
}
