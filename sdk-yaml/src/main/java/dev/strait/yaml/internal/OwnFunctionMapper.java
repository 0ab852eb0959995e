package dev.strait.yaml.internal;

import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.StraitException;
import dev.strait.dialect.SupportedFunction;
import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.Catalog;
import dev.strait.extension.FunctionId;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.target.OwnFunction;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry of a target's {@code own_functions}. */
final class OwnFunctionMapper {
  private static final Pattern POSITION = Pattern.compile("\\$([1-9]\\d{0,3})");
  private static final Pattern INTEGER = Pattern.compile("(-?\\d{1,18})(?:::(i8|i16|i32|i64))?");

  private final ParsedFile file;
  private final Catalog catalog;
  private final FunctionSelector selector;
  private final String usualExtension;
  private final boolean usuallyBare;

  OwnFunctionMapper(
      ParsedFile file,
      Catalog catalog,
      FunctionSelector selector,
      String usualExtension,
      boolean usuallyBare) {
    this.file = file;
    this.catalog = catalog;
    this.selector = selector;
    this.usualExtension = usualExtension;
    this.usuallyBare = usuallyBare;
  }

  List<OwnFunction> read(MappingReader fields) {
    int earlier = file.errorCount();
    List<SupportedFunction> selected = selector.select(fields);
    String name = fields.text("as");
    String extension = fields.has("extension") ? fields.text("extension") : usualExtension;
    if (extension.isEmpty()) {
      fields.require("extension", "; give it here, or for all as 'own_extension'");
    }
    boolean bare = fields.bool("bare_names", usuallyBare);
    Map<Integer, String> when = when(fields);
    Map<String, String> words = fields.entries("words", MappingReader::text);
    List<OwnFunction.Slot> slots =
        fields.has("arguments") ? fields.items("arguments", this::slot) : null;
    Type returns = returns(fields);
    if (file.errorCount() > earlier || extension.isEmpty()) {
      return List.of();
    }
    List<OwnFunction> functions = new ArrayList<>();
    try {
      for (SupportedFunction standard : selected) {
        OwnFunction own =
            new OwnFunction(
                standard,
                when,
                extension,
                name.isEmpty() ? standard.name() : name,
                bare,
                slots,
                returns);
        if (hasWordsOf(own)) {
          functions.addAll(words.isEmpty() ? List.of(own) : withWords(own, words));
        }
      }
    } catch (IllegalArgumentException wrong) {
      file.error("target.own-function", fields.node(), String.valueOf(wrong.getMessage()));
      return List.of();
    }
    List<String> known =
        selected.stream()
            .flatMap(standard -> declarationsOf(standard).stream())
            .flatMap(
                declared ->
                    declared instanceof ArgumentDeclaration.OfEnum choice
                        ? choice.options().stream()
                        : Stream.empty())
            .distinct()
            .toList();
    for (String word : words.keySet()) {
      if (!selected.isEmpty() && !known.contains(word)) {
        file.error(
            FunctionSelector.UNKNOWN,
            requireNonNull(
                    ((YamlNode.Mapping) requireNonNull(fields.get("words"))).entries().get(word))
                .key(),
            "unknown word '" + word + "'" + file.suggestion(word, known));
      }
    }
    if (functions.isEmpty() && !selected.isEmpty() && file.errorCount() == earlier) {
      file.error(
          "target.own-function",
          fields.node(),
          "no overload has arguments that fit 'when' and 'words'; their words are " + known);
    }
    return functions;
  }

  private List<ArgumentDeclaration> declarationsOf(SupportedFunction standard) {
    return requireNonNull(
            catalog.candidate(
                new FunctionId(
                    standard.extension(), standard.name() + ":" + standard.overloads().get(0))))
        .overload()
        .arguments();
  }

  private boolean hasWordsOf(OwnFunction own) {
    List<ArgumentDeclaration> declared = declarationsOf(own.standard());
    return own.fixed().entrySet().stream()
        .allMatch(
            fixed ->
                !(declared.get(fixed.getKey() - 1) instanceof ArgumentDeclaration.OfEnum choice)
                    || choice.options().contains(fixed.getValue()));
  }

  /**
   * One function for each word of the first enumeration that is passed on, with its text in its
   * place.
   */
  private List<OwnFunction> withWords(OwnFunction own, Map<String, String> words) {
    List<ArgumentDeclaration> declared = declarationsOf(own.standard());
    List<Integer> passed =
        IntStream.rangeClosed(1, declared.size())
            .filter(position -> !own.fixed().containsKey(position))
            .boxed()
            .toList();
    List<OwnFunction.Slot> slots =
        own.arguments() != null
            ? own.arguments()
            : passed.stream().<OwnFunction.Slot>map(OwnFunction.Given::new).toList();
    for (int position : passed) {
      if (declared.get(position - 1) instanceof ArgumentDeclaration.OfEnum choice) {
        List<OwnFunction> functions = new ArrayList<>();
        words.forEach(
            (word, text) -> {
              Map<Integer, String> when = new TreeMap<>(own.fixed());
              when.put(position, word);
              List<OwnFunction.Slot> arguments = new ArrayList<>(slots);
              arguments.set(
                  slots.indexOf(new OwnFunction.Given(position)),
                  new OwnFunction.Constant(Literals.string(text)));
              if (choice.options().contains(word)) {
                functions.add(
                    new OwnFunction(
                        own.standard(),
                        when,
                        own.extension(),
                        own.name(),
                        own.bare(),
                        arguments,
                        own.returns()));
              }
            });
        return functions;
      }
    }
    return List.of();
  }

  private Map<Integer, String> when(MappingReader fields) {
    Map<Integer, String> when = new TreeMap<>();
    fields.<String>entries(
        "when",
        (inner, key) -> {
          if (POSITION.matcher("$" + key).matches()) {
            when.put(Integer.valueOf(key), inner.text(key));
          } else {
            file.error(
                "yaml.schema",
                inner.key(key),
                "expected an argument's position, from 1, but found '" + key + "'");
          }
          return null;
        });
    return when;
  }

  private OwnFunction.@Nullable Slot slot(YamlNode item, String path) {
    String text = "";
    if (item instanceof YamlNode.Mapping) {
      // The long form, for text that would be taken for something else.
      text = MappingReader.read(file, item, path, fields -> fields.requiredText("text"));
      return text == null ? null : new OwnFunction.Constant(Literals.string(text));
    } else if (item instanceof YamlNode.Scalar scalar) {
      text = scalar.text();
    }
    Matcher position = POSITION.matcher(text);
    Matcher integer = INTEGER.matcher(text);
    Literal constant =
        text.equals("true") || text.equals("false")
            ? Literals.bool(text.equals("true"))
            : Literals.string(text);
    if (position.matches()) {
      return new OwnFunction.Given(Integer.parseInt(position.group(1)));
    } else if (integer.matches()) {
      constant =
          IntegerLiteral.of(
              Type.parse(Objects.requireNonNullElse(integer.group(2), "i64")),
              Long.parseLong(integer.group(1)));
    }
    if (item instanceof YamlNode.Sequence
        || text.startsWith("$")
        || text.contains("::") != (integer.matches() && integer.group(2) != null)
        || !constant.check().isEmpty()) {
      file.error(
          "yaml.schema",
          item,
          "expected an argument such as $1, or a constant such as 1, 1::i32, true, year or {text: $} but found "
              + item.describe());
      return null;
    }
    return new OwnFunction.Constant(constant);
  }

  private @Nullable Type returns(MappingReader fields) {
    String text = fields.text("returns");
    if (!(fields.get("returns") instanceof YamlNode.Scalar node)) {
      return null;
    }
    try {
      return catalog.parseType(text);
    } catch (StraitException wrong) {
      wrong.diagnostics().forEach(fault -> file.error(fault.code(), node, fault.message()));
      return null;
    }
  }
}
