package dev.strait.extension;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.internal.CatalogScope;
import dev.strait.extension.internal.ExtensionChecks;
import dev.strait.extension.internal.TypeRules;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import dev.strait.type.UserClass;
import dev.strait.type.UserType;
import dev.strait.type.Variation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Extensions by URN, in an order of preference. Catalogs are immutable and thread-safe.
 *
 * <p>The standard one comes from {@code dev.strait.yaml.StandardCatalog}.
 */
public final class Catalog {
  private static final Catalog EMPTY = new Catalog(Map.of());

  private final Map<String, Entry> entries;

  private Catalog(Map<String, Entry> entries) {
    this.entries = entries;
  }

  public static Catalog empty() {
    return EMPTY;
  }

  /** See {@link #with(List)}. */
  public static Catalog of(Extension... extensions) {
    return EMPTY.with(extensions);
  }

  /** See {@link #with(List)}. */
  public Catalog with(Extension... extensions) {
    return with(List.of(extensions));
  }

  /**
   * This catalog with more extensions, which are preferred to its own and replace any of their URN.
   *
   * @throws StraitException with every error that {@link #check(List)} finds
   */
  public Catalog with(List<Extension> extensions) {
    List<Diagnostic> errors =
        check(extensions).stream().filter(finding -> finding.severity() == Severity.ERROR).toList();
    if (!errors.isEmpty()) {
      throw new StraitException(errors);
    }
    return adding(extensions);
  }

  /**
   * This catalog with one more extension, least preferred, that is loaded on first use and not
   * checked.
   */
  public Catalog withLazy(String urn, Supplier<Extension> loader) {
    Map<String, Entry> more = new LinkedHashMap<>(entries);
    more.put(urn, new Entry(loader));
    return new Catalog(more);
  }

  /** The most preferred first. */
  public List<String> urns() {
    return List.copyOf(entries.keySet());
  }

  public @Nullable Extension extension(String urn) {
    Entry entry = entries.get(urn);
    return entry == null ? null : entry.index().extension;
  }

  public @Nullable TypeDeclaration type(UserClass typeClass) {
    Extension extension = extension(typeClass.extension());
    return extension == null ? null : extension.type(typeClass.name());
  }

  /** The declaration of {@code variation} for a type of the class {@code parent}, or null. */
  public @Nullable VariationDeclaration variation(Variation variation, TypeClass parent) {
    Extension extension = extension(variation.extension());
    return extension == null
        ? null
        : extension.variations().stream()
            .filter(
                declared ->
                    declared.name().equals(variation.name())
                        && declared.parent() instanceof TypePattern.Applied applied
                        && applied.typeClass().equals(parent))
            .findFirst()
            .orElse(null);
  }

  /**
   * The overload with this signature, or null. Older signatures without {@code u!} are found too.
   */
  public @Nullable Candidate candidate(FunctionId id) {
    Entry entry = entries.get(id.extension());
    return entry == null ? null : entry.index().bySignature.get(id.signature());
  }

  /** The overloads with this name or signature in all extensions, the most preferred first. */
  public List<Candidate> candidates(String name) {
    return entries.keySet().stream().flatMap(urn -> candidates(urn, name).stream()).toList();
  }

  /** The overloads with this name or signature in one extension. */
  public List<Candidate> candidates(String urn, String name) {
    Entry entry = entries.get(urn);
    Candidate exact = candidate(new FunctionId(urn, name));
    return exact != null
        ? List.of(exact)
        : entry == null
            ? List.of()
            : Collections.unmodifiableList(entry.index().byName.getOrDefault(name, List.of()));
  }

  /**
   * Parses a type whose user-defined classes and variations are those of this catalog, and checks
   * it. A name that several extensions declare needs a qualifier: a quoted URN, or its last part.
   *
   * @throws StraitException with each error
   */
  public Type parseType(String text) {
    return parseType(text, "");
  }

  /**
   * As {@link #parseType(String)}, but a name that the extension {@code urn} declares is its own.
   */
  public Type parseType(String text, String urn) {
    return new CatalogScope(this, urn).parse(text);
  }

  /**
   * The structure of {@code type} with its parameters filled in; null if it is opaque or not
   * declared.
   */
  public @Nullable Type structureOf(UserType type) {
    return TypeRules.structureOf(this, type);
  }

  /**
   * All that is wrong with {@code type}, at any depth. An extension that is not here is a warning.
   */
  public List<Diagnostic> check(Type type) {
    return TypeRules.check(this, type);
  }

  /**
   * All that is wrong with extensions that may depend on each other and on this catalog. A finding
   * has its extension's URN as its file, and a path by the keys of an extension file.
   */
  public List<Diagnostic> check(List<Extension> extensions) {
    Catalog all = adding(extensions);
    return extensions.stream()
        .flatMap(extension -> ExtensionChecks.check(extension, all).stream())
        .toList();
  }

  private Catalog adding(List<Extension> extensions) {
    Map<String, Entry> more = new LinkedHashMap<>();
    extensions.forEach(extension -> more.putIfAbsent(extension.urn(), new Entry(() -> extension)));
    entries.forEach(more::putIfAbsent);
    return new Catalog(more);
  }

  private static final class Entry {
    private final Supplier<Extension> loader;
    private volatile @Nullable Index index;

    Entry(Supplier<Extension> loader) {
      this.loader = loader;
    }

    Index index() {
      Index known = index;
      return known != null ? known : load();
    }

    private synchronized Index load() {
      Index known = index;
      if (known == null) {
        known = new Index(loader.get());
        index = known;
      }
      return known;
    }
  }

  private static final class Index {
    private final Extension extension;
    private final Map<String, Candidate> bySignature = new HashMap<>();
    private final Map<String, List<Candidate>> byName = new HashMap<>();

    Index(Extension extension) {
      this.extension = extension;
      for (Candidate candidate : extension.candidates()) {
        String signature = candidate.id().signature();
        bySignature.put(signature, candidate);
        bySignature.putIfAbsent(signature.replace("u!", ""), candidate);
        byName
            .computeIfAbsent(candidate.function().name(), unused -> new ArrayList<>())
            .add(candidate);
      }
    }
  }
}
