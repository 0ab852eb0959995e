package dev.strait.yaml.internal;

import dev.strait.Limits;
import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.dialect.Dialect;
import dev.strait.extension.Catalog;
import dev.strait.extension.Extension;
import dev.strait.internal.shared.DeepStack;
import dev.strait.internal.shared.Suggestions;
import dev.strait.internal.shared.UnicodeText;
import dev.strait.target.Target;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A YAML file's text, the extension or dialect read from it, and its findings with line and column.
 */
public final class ParsedFile {
  static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}_$]++");

  private final String name;
  private final Set<Diagnostic> findings = new LinkedHashSet<>();
  private final Map<String, YamlNode> nodes = new HashMap<>();
  private final Set<String> unreadable = new HashSet<>();
  private final IdentityHashMap<YamlNode, Map<String, Integer>> wordOffsets =
      new IdentityHashMap<>();
  private final Suggestions suggestions = new Suggestions();
  private String text = "";
  private @Nullable TextIndex index;
  private @Nullable Extension extension;
  private @Nullable DialectMapper dialect;
  private YamlTreeReader.@Nullable Subtree targetRoot;
  private int errorCount;

  private ParsedFile(String name) {
    this.name = name;
  }

  /** Reads an extension file. */
  public static ParsedFile ofExtension(
      String name, byte[] bytes, @Nullable SuppliedName supplied, Limits limits) {
    return new ParsedFile(name).read(bytes, limits, supplied, List.of(FileKind.EXTENSION));
  }

  public static ParsedFile ofDialect(String name, byte[] bytes, Limits limits) {
    return new ParsedFile(name).read(bytes, limits, null, List.of(FileKind.DIALECT));
  }

  public static ParsedFile ofTarget(String name, byte[] bytes, Limits limits) {
    return new ParsedFile(name).read(bytes, limits, null, List.of(FileKind.TARGET));
  }

  /** Reads an extension, a dialect or a target, whichever it is. */
  public static ParsedFile ofEither(
      String name, byte[] bytes, @Nullable SuppliedName supplied, Limits limits) {
    return new ParsedFile(name).read(bytes, limits, supplied, List.of(FileKind.values()));
  }

  /** A file is taken for the first of {@code accepted} unless its keys tell otherwise. */
  private ParsedFile read(
      byte[] bytes, Limits limits, @Nullable SuppliedName supplied, List<FileKind> accepted) {
    String expected = accepted.get(0).description;
    try {
      if (bytes.length > limits.maxInputBytes()) {
        throw new StraitException(
            Diagnostic.error(
                "limit.size",
                "the input is larger than the limit of " + limits.maxInputBytes() + " bytes",
                Location.NOWHERE));
      }
      text = UnicodeText.decode(bytes);
      YamlTreeReader.Subtree root = YamlTreeReader.read(text, limits.maxDepth(), this);
      if (root == null) {
        throw new StraitException(
            Diagnostic.error(
                "read.empty", "the input is empty; expected " + expected, Location.NOWHERE));
      }
      FileKind kind = FileKind.of(root.node(), accepted.get(0));
      if (!accepted.contains(kind)) {
        error(
            "yaml.schema",
            root.node(),
            "expected " + expected + " but the file is " + kind.description);
      } else if (kind == FileKind.TARGET) {
        targetRoot = root;
      } else if (kind == FileKind.DIALECT) {
        dialect = DeepStack.call(root.depth(), () -> new DialectMapper(this).read(root.node()));
      } else {
        extension =
            DeepStack.<@Nullable Extension>call(
                root.depth(), () -> ExtensionMapper.read(this, root.node(), supplied));
      }
    } catch (StraitException fatal) {
      fatal
          .diagnostics()
          .forEach(
              fault ->
                  add(
                      fault,
                      Math.max(fault.location().line(), 1),
                      Math.max(fault.location().column(), 1)));
    }
    return this;
  }

  public String name() {
    return name;
  }

  /** The extension, partial if there are errors; null if the file is not a YAML map. */
  public @Nullable Extension extension() {
    return extension;
  }

  /** The dialect, partial if there are errors; null if the file is none. */
  public @Nullable Dialect dialect() {
    return dialect == null ? null : dialect.dialect();
  }

  /**
   * The target, partial if there are errors; null if the file is none. Its functions are looked up
   * in {@code catalog}.
   */
  public @Nullable Target target(Catalog catalog) {
    YamlTreeReader.Subtree root = targetRoot;
    return root == null
        ? null
        : DeepStack.<@Nullable Target>call(
            root.depth(), () -> TargetMapper.read(this, root.node(), catalog));
  }

  int errorCount() {
    return errorCount;
  }

  /** If the file is a dialect or a target, reports what it names and {@code catalog} lacks. */
  public void checkDialect(Catalog catalog) {
    if (dialect != null) {
      dialect.checkNames(catalog);
    }
    target(catalog);
  }

  /** Sorted by line and column. */
  public List<Diagnostic> findings() {
    return findings.stream()
        .sorted(
            Comparator.<Diagnostic>comparingInt(finding -> finding.location().line())
                .thenComparingInt(finding -> finding.location().column()))
        .toList();
  }

  /**
   * Adds a finding that is located by a path into the extension. If the path goes on past the last
   * registered node, the rest is a word to look for in that node's text.
   */
  public void report(Diagnostic finding) {
    String path = finding.location().path();
    String known = path;
    while (!known.isEmpty() && !nodes.containsKey(known)) {
      known = parent(known);
    }
    if (isCausedByEarlierError(path, finding.code())) {
      return;
    }
    YamlNode node = nodes.get(known);
    YamlNode.Position position =
        node == null
            ? YamlNode.Position.START
            : known.length() < path.length()
                ? positionOfWord(node, path.substring(known.length() + 1))
                : node.position();
    add(finding, position.line(), position.column());
  }

  /** Records the node for a path that {@link Catalog#check(List)} may report. */
  void register(String path, YamlNode node) {
    nodes.put(path, node);
  }

  /** Suppresses later findings under {@code path}, whose value is only a placeholder. */
  void markUnreadable(String path) {
    unreadable.add(path);
  }

  String suggestion(String word, Collection<String> choices) {
    return suggestions.of(word, () -> choices);
  }

  void error(String code, YamlNode node, String message) {
    add(
        Diagnostic.error(code, message, Location.NOWHERE),
        node.position().line(),
        node.position().column());
  }

  void warning(String code, YamlNode node, String message) {
    add(
        new Diagnostic(code, Severity.WARNING, message, Location.NOWHERE),
        node.position().line(),
        node.position().column());
  }

  /** Adds an error whose line and column are relative to the text of {@code scalar}. */
  void errorWithin(YamlNode.Scalar scalar, Diagnostic fault) {
    String line = scalar.text().lines().skip(fault.location().line() - 1L).findFirst().orElse("");
    String source = sourceOf(scalar);
    int found = line.isBlank() ? -1 : source.indexOf(line);
    // Escapes and folding can make the text differ from the file; then use the scalar's start.
    boolean inside =
        found >= 0
            && source.chars().limit(found).filter(c -> c == '\n').count()
                <= fault.location().line();
    YamlNode.Position position =
        inside
            ? positionAt(
                offsetOf(scalar) + found + Math.min(fault.location().column() - 1, line.length()))
            : scalar.position();
    add(
        Diagnostic.error(
            fault.code(),
            fault.message().replaceFirst("(,? not|,)? at column \\d+$", ""),
            Location.NOWHERE),
        position.line(),
        position.column());
  }

  YamlNode.Position positionAt(int charOffset) {
    return index().positionAt(charOffset);
  }

  /** An unreadable argument also causes false findings of unbound names and repeated signatures. */
  private boolean isCausedByEarlierError(String path, String code) {
    for (String step = path; !step.isEmpty(); step = parent(step)) {
      boolean needsArguments =
          code.equals("extension.unbound-name") || code.equals("extension.repeated-signature");
      if (unreadable.contains(step) || (needsArguments && unreadable.contains(step + ".args.*"))) {
        return true;
      }
    }
    return false;
  }

  /** A name that is no single word, such as a URN, is found by its first word. */
  private YamlNode.Position positionOfWord(YamlNode node, String wanted) {
    Matcher word = WORD.matcher(wanted);
    Integer offset =
        word.find() ? wordOffsets.computeIfAbsent(node, this::wordsIn).get(word.group()) : null;
    return offset == null ? node.position() : positionAt(offset);
  }

  /** Where each word first stands in a scalar, or in the values of a map. */
  private Map<String, Integer> wordsIn(YamlNode node) {
    Map<String, Integer> offsets = new HashMap<>();
    for (Deque<YamlNode> pending = new ArrayDeque<>(List.of(node)); !pending.isEmpty(); ) {
      YamlNode next = pending.remove();
      if (next instanceof YamlNode.Mapping fields) {
        fields.entries().values().forEach(field -> pending.add(field.value()));
      } else if (next instanceof YamlNode.Scalar scalar) {
        int start = offsetOf(scalar);
        WORD.matcher(sourceOf(scalar))
            .results()
            .forEach(word -> offsets.putIfAbsent(word.group(), start + word.start()));
      }
    }
    return offsets;
  }

  private String sourceOf(YamlNode.Scalar scalar) {
    return text.substring(offsetOf(scalar), index().charOffset(scalar.end()));
  }

  private int offsetOf(YamlNode node) {
    return index().charOffset(node.position().offset());
  }

  /** Made on first use, since a clean file needs none. */
  private TextIndex index() {
    if (index == null) {
      index = new TextIndex(text);
    }
    return index;
  }

  private void add(Diagnostic finding, int line, int column) {
    errorCount += finding.severity() == Severity.ERROR ? 1 : 0;
    findings.add(finding.withLocation(new Location(name, line, column, "")));
  }

  private static String parent(String path) {
    return path.substring(0, Math.max(0, Math.max(path.lastIndexOf('.'), path.lastIndexOf('['))));
  }
}
